import type { ReadonlySignal } from '@preact/signals';
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { messageOf } from '../../common/message-of.ts';
import type { Closable } from '../../common/ownership.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Documents } from '../documents/documents.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { Outcome, Result, Run } from './run-request.ts';

export type QueryRun = ReturnType<typeof createQueryRun>;

/** Runs the address's query on the current document, and owns its result. */
export function createQueryRun(engine: Engine, { query }: Navigation, documents: Documents) {
  /** Unless it is done, any result on screen is only a beginning. */
  const state = signal<Run>({ is: 'waiting' });
  /** A new object whenever the result's index grows. */
  const result = signal<Result>();
  /** The first rows are enough to tell that a program needs Slurp. */
  const firstRows = computed(() => documents.current.value?.phase.document);
  const attempt = signal(0);
  let running = new AbortController();
  let askedOf: JsonDocument | undefined;
  let asked = '';
  let isInsisted = false;
  let ownedResult: Closable | undefined;
  /** The last result stays up until the next has something to show, so that the document does not flash between them. */
  let isStale = false;

  /** A preview is only lent, and comes without `owned`. */
  function show(next: Result | undefined, owned?: Closable): void {
    const earlier = ownedResult;
    ownedResult = owned;
    isStale = false;
    result.value = next;
    void earlier?.close();
  }

  async function start(document: JsonDocument, isWhole: boolean, signal: AbortSignal): Promise<void> {
    const onChange = (change: Partial<Run>) => {
      if (!signal.aborted) state.value = { ...state.peek(), ...change };
    };
    const onPreview = (preview: Result) => signal.aborted || show(preview);
    const job = { engine, document, signal, query: asked, isWhole, isInsisted, onChange, onPreview };
    const outcome = await import('./run-request.ts')
      .then(({ runRequest }) => runRequest(job))
      .catch((error: unknown): Outcome => ({ run: { is: 'failed', error: messageOf(error) } }));
    const owned = outcome.result?.document;
    if (signal.aborted) return owned?.close();
    batch(() => {
      show(outcome.result, owned);
      state.value = outcome.run;
    });
    if (isWhole) performance.mark('lode:query-done');
  }

  effect(() => {
    const [text, whole] = [query.value, documents.whole.value, attempt.value];
    const document = whole ?? firstRows.value;
    untracked(() => {
      running.abort();
      running = new AbortController();
      if (!text || whole !== askedOf) show(undefined);
      // The end of indexing must not take the advice away from under the pointer.
      const keepsAdvice = document && text === asked && !isInsisted && state.value.is === 'needs-slurp';
      if (!keepsAdvice) state.value = { is: text && whole ? 'running' : 'waiting' };
      isInsisted &&= text === asked;
      asked = text;
      askedOf = whole;
      isStale = true;
      if (text && document) void start(document, document === whole, running.signal);
    });
  });

  return {
    state: state as ReadonlySignal<Run>,
    result: result as ReadonlySignal<typeof result.value>,
    again(): void {
      attempt.value++;
    },
    /** Runs a program that seems to need Slurp without it. */
    insist(): void {
      isInsisted = true;
      attempt.value++;
    },
    /** Undefined for any document but the result. */
    originOf: (document: JsonDocument) => (result.value?.document === document ? result.value.origin : undefined),
    stop(): void {
      running.abort();
      if (isStale) show(undefined);
      state.value = { is: 'stopped' };
    },
  };
}
