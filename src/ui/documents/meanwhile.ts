/** What a tab shows while it waits for a job, which another tab may be doing. */
import { effect, untracked } from '@preact/signals';
import { openDocument } from '../../engine/input/open-document.ts';
import type { Source } from '../../engine/source/source.ts';
import { jobs } from '../workspace/connection.ts';
import { engine } from './engine.ts';
import type { Activity, Load } from './slot.ts';

const HEAD_BYTES = 1 << 20;

/** Calls `react` with what `read` gives, now and whenever that changes, until `signal` aborts. */
export function watch<Value>(read: () => Value, react: (value: Value) => unknown, signal?: AbortSignal): void {
  if (signal?.aborted) return;
  let last: { value: Value } | undefined;
  const stop = effect(() => {
    const value = read();
    if (last && last.value === value) return;
    last = { value };
    untracked(() => react(value));
  });
  if (signal?.aborted) stop();
  else signal?.addEventListener('abort', stop);
}

export function mirrorJob({ signal, update }: Load, key: string, verb: Activity['verb']): void {
  const progress = () => jobs.value.find((job) => job.key === key)?.progress;
  watch(progress, (reported) => reported && update({ activity: { verb, ...reported } }), signal);
}

/** Shows the rows at the start of a source. */
export async function showHead({ slot, signal, adopt }: Load, source: Source): Promise<void> {
  const head = { ...source, size: Math.min(source.size, HEAD_BYTES) };
  // Whatever is wrong with the start is reported when the whole is opened.
  const document = await openDocument(engine, head, { ...slot.entry.reading, signal, partial: true }).catch(
    () => undefined,
  );
  if (signal.aborted) await document?.close();
  else if (document) adopt(document);
}
