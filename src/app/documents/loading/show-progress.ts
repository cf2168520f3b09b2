// What a tab shows while it waits for a job, which another tab may be doing.
import { watch } from '../../../common/watch.ts';
import { openDocument } from '../../../engine/input/open-document.ts';
import type { Source } from '../../../engine/source/source.ts';
import type { Load } from '../life/document-life.ts';
import type { Activity } from '../life/document-state.ts';
import type { ThisTab } from './load-context.ts';

const HEAD_BYTES = 1 << 20;

export function showJobProgress({ jobs }: ThisTab, { signal, send }: Load, key: string, verb: Activity['verb']): void {
  const progress = () => jobs.all.value.find((job) => job.key === key)?.progress;
  watch(progress, (reported) => reported && send({ is: 'progressed', activity: { verb, ...reported } }), signal);
}

/** Shows the rows at the start of a source. */
export async function showHead({ engine }: ThisTab, { life, signal, send }: Load, source: Source): Promise<void> {
  const head = { ...source, size: Math.min(source.size, HEAD_BYTES) };
  const opening = openDocument(engine, head, { ...life.entry.reading, signal, partial: true });
  // Whatever is wrong with the start is reported when the whole is opened.
  const document = await opening.catch(() => undefined);
  if (signal.aborted) await document?.close();
  else if (document) send({ is: 'head-opened', document });
}
