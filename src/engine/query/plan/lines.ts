import { COMMA, LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import { lineFeedFinder } from '../shared/line-feeds.ts';
import type { QueryError } from '../shared/query-error.ts';
import { lendParts } from '../shared/spent-chunks.ts';
import { isRuntimeError } from './failures.ts';
import type { Chunk, Job, Lines, Produce } from './job.ts';
import { withSpool } from './spool.ts';

const encoder = new TextEncoder();

export const encode = (text: string): Chunk => encoder.encode(text);

/** Puts commas between the lines and brackets around them. Nothing is given before the first line is. */
export async function* joined(lines: Lines | readonly Chunk[], opening = '[', closing = ']\n'): Lines {
  let separator = opening;
  for await (const chunk of lines) {
    if (chunk.length === 0) continue;
    if (separator) yield encode(separator);
    const endsLine = chunk.at(-1) === LINE_FEED;
    const nextLineFeed = lineFeedFinder(chunk);
    for (let at = nextLineFeed(0); at >= 0; at = nextLineFeed(at + 1)) chunk[at] = COMMA;
    yield* lendParts(chunk, [endsLine ? chunk.subarray(0, -1) : chunk]);
    separator = endsLine ? ',' : '';
  }
  yield encode((separator === opening ? opening : '') + closing);
}

/** Stops reading, and so stops the work, as soon as there are enough. */
export async function* firstLines(lines: Lines, count: number): Lines {
  let wanted = count;
  if (wanted === 0) return;
  for await (const chunk of lines) {
    const nextLineFeed = lineFeedFinder(chunk);
    for (let at = nextLineFeed(0); at >= 0; at = nextLineFeed(at + 1)) {
      if (--wanted > 0) continue;
      yield chunk.subarray(0, at + 1);
      return;
    }
    yield chunk;
  }
}

/** Gives nothing until all is there, as jq prints no part of an array that fails. */
export function allOrNothing(job: Job, lines: Lines): Lines {
  if (job.isHeldBack) return lines;
  return withSpool(job, async function* (spool) {
    for await (const chunk of lines) {
      if (!job.intermediate) job.onHeld?.(chunk);
      await spool.write(chunk);
    }
    yield* spool.replay();
  });
}

/** The same, for work that may hold back arrays or objects of its own. They are then spooled only once. */
export const heldBack = (job: Job, produce: Produce) => allOrNothing(job, produce({ ...job, isHeldBack: true }));

/** The whole lines before a runtime error, which goes to `onError`. */
export async function* untilError(job: Job, produce: Produce, onError: (error: QueryError) => void): Lines {
  try {
    yield* produce({ ...job, isHeldBack: false });
  } catch (error) {
    if (!isRuntimeError(error)) throw error;
    onError(error);
  }
}

export function concatenated(chunks: readonly Chunk[]): Chunk {
  if (chunks.length === 1 && chunks[0]) return chunks[0];
  const all = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    all.set(chunk, filled);
    filled += chunk.length;
  }
  return all;
}
