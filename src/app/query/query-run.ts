import type { ReadonlySignal } from '@preact/signals';
import { batch, effect, signal, untracked } from '@preact/signals';
import { messageOf } from '../../common/message-of.ts';
import type { Closable } from '../../common/ownership.ts';
import { throttle } from '../../common/throttle.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import type { QueryDocumentOptions } from '../../engine/query/query-document.ts';
import type { Documents } from '../documents/documents.ts';
import type { Navigation } from '../navigation/navigation.ts';
import { parseRequest } from './query-request.ts';

const MOST_LOG_CHARACTERS = 10_000;

export interface Run {
  /** A query waits until the whole document is indexed. */
  readonly is: 'waiting' | 'running' | 'done' | 'stopped' | 'failed';
  readonly progress?: number;
  readonly ms?: number;
  readonly error?: string;
  /** What `debug` and `stderr` wrote. */
  readonly log?: string;
}

/** Runs the address's query on the current document, and owns its result. */
export function createQueryRun(engine: Engine, { query }: Navigation, documents: Documents) {
  /** Unless it is done, any result on screen is only a beginning. */
  const state = signal<Run>({ is: 'waiting' });
  /** A new object whenever the result's index grows. */
  const result = signal<{ readonly document: JsonDocument }>();
  const attempt = signal(0);
  let running = new AbortController();
  let askedOf: JsonDocument | undefined;
  let ownedResult: Closable | undefined;
  /** The last result stays up until the next has something to show, so that the document does not flash between them. */
  let isStale = false;

  /** A preview is only lent, and comes without `owned`. */
  function show(document: JsonDocument | undefined, owned?: Closable): void {
    const earlier = ownedResult;
    ownedResult = owned;
    isStale = false;
    result.value = document && { document };
    void earlier?.close();
  }

  async function start(document: JsonDocument, text: string, signal: AbortSignal): Promise<void> {
    const { program, slurp } = parseRequest(text);
    const startedAt = performance.now();
    const update = (change: Partial<Run>) => {
      if (!signal.aborted) state.value = { ...state.peek(), ...change };
    };
    state.value = { is: 'running' };
    const options: QueryDocumentOptions = {
      slurp,
      signal,
      onProgress: throttle((progress) => update({ progress })),
      onPreview: (preview) => signal.aborted || show(preview),
      onLog: (more) => update({ log: `${state.peek().log ?? ''}${more}\n`.slice(0, MOST_LOG_CHARACTERS) }),
    };
    const outcome = await import('../../engine/query/query-document.ts')
      .then(({ queryDocument }) => queryDocument(engine, document, program, options))
      .catch((error: unknown) => ({ document: undefined, error }));
    if (signal.aborted) return outcome.document?.close();
    batch(() => {
      show(outcome.document, outcome.document);
      const error = outcome.error === undefined ? undefined : messageOf(outcome.error);
      update({ is: outcome.error ? 'failed' : 'done', error, ms: performance.now() - startedAt });
    });
    performance.mark('lode:query-done');
  }

  effect(() => {
    const [text, document] = [query.value, documents.whole.value, attempt.value];
    untracked(() => {
      running.abort();
      running = new AbortController();
      if (!text || document !== askedOf) show(undefined);
      askedOf = document;
      isStale = true;
      if (text && document) void start(document, text, running.signal);
      else state.value = { is: 'waiting' };
    });
  });

  return {
    state: state as ReadonlySignal<Run>,
    result: result as ReadonlySignal<typeof result.value>,
    again(): void {
      attempt.value++;
    },
    stop(): void {
      running.abort();
      if (isStale) show(undefined);
      state.value = { is: 'stopped' };
    },
  };
}
