import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { queryDocument } from '../../engine/query/query-document.ts';
import { current } from '../documents/current.ts';
import { engine } from '../documents/engine.ts';
import { messageOf } from '../kit/errors.ts';
import { throttle } from '../kit/throttle.ts';
import { query } from '../shell/location.ts';
import { queryResult } from '../shell/shown.ts';
import { parseRequest } from './request.ts';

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

/** How the link's query is getting on. Unless it is done, any result on screen is only a beginning. */
export const run = signal<Run>({ is: 'waiting' });

const attempt = signal(0);
const target = computed(() => (current.value?.document?.complete ? current.value.document : undefined));
let running = new AbortController();
let askedOf: JsonDocument | undefined;
/** The last result stays up until the next has something to show, so that the document does not flash between them. */
let isStale = false;

let closeResult: (() => Promise<void>) | undefined;

/** Shows a preview, or a result with the way to close it. */
function show(document: JsonDocument | undefined, close?: () => Promise<void>): void {
  const closeEarlier = closeResult;
  closeResult = close;
  isStale = false;
  queryResult.value = document && { document };
  void closeEarlier?.();
}

async function start(document: JsonDocument, text: string, signal: AbortSignal): Promise<void> {
  const { program, slurp } = parseRequest(text);
  const startedAt = performance.now();
  const update = (change: Partial<Run>) => {
    if (!signal.aborted) run.value = { ...run.peek(), ...change };
  };
  run.value = { is: 'running' };
  const result = await queryDocument(engine, document, program, {
    slurp,
    signal,
    onProgress: throttle((progress) => update({ progress })),
    onPreview: (preview) => signal.aborted || show(preview),
    onLog: (more) => update({ log: `${run.peek().log ?? ''}${more}\n`.slice(0, MOST_LOG_CHARACTERS) }),
  }).catch((error: unknown) => ({ document: undefined, error }));
  if (signal.aborted) return result.document?.close();
  batch(() => {
    show(result.document, result.document?.close);
    const error = result.error === undefined ? undefined : messageOf(result.error);
    update({ is: result.error ? 'failed' : 'done', error, ms: performance.now() - startedAt });
  });
  performance.mark('lode:query-done');
}

export function stop(): void {
  running.abort();
  if (isStale) show(undefined);
  run.value = { is: 'stopped' };
}

export function runAgain(): void {
  attempt.value++;
}

effect(() => {
  const [text, document] = [query.value, target.value, attempt.value];
  untracked(() => {
    running.abort();
    running = new AbortController();
    if (!text || document !== askedOf) show(undefined);
    askedOf = document;
    isStale = true;
    if (text && document) void start(document, text, running.signal);
    else run.value = { is: 'waiting' };
  });
});
