import { WRITE_POSITION } from '../../kernel/assembly/query/codes.ts';
import { mapInOrder } from '../../pool/index.ts';
import type { JsonNode } from '../document/node.ts';
import type { Chunk, DocumentJob } from '../query/plan/job.ts';
import { scan } from '../query/plan/scan.ts';
import { free, freeIfSpent } from '../query/shared/spent-chunks.ts';
import type { BatchRequest } from '../query/worker/batch-request.ts';
import type { ColumnCondition } from './column-store.ts';
import { namesFact } from './shared/column-path.ts';
import type { TableSpec } from './shared/types.ts';
import { firstRecord, listOf } from './table-records.ts';
import type { Tally } from './tally.ts';
import type { TableEngine } from './worker/tasks.ts';

type TableJob = DocumentJob<TableEngine>;

/** The positions of the matches among the records before `to`, since the last of these. */
interface Matches {
  readonly bytes: Chunk;
  readonly to: number;
}

const chunkEnd = (position: number, { sizes }: TableJob) =>
  (Math.floor(position / sizes.chunkRecords) + 1) * sizes.chunkRecords;

async function* inJson(job: TableJob, node: JsonNode, spec: TableSpec, from: number): AsyncGenerator<Matches> {
  const { records, steps } = listOf(job.document, node, { ...spec, sort: [] }, namesFact(spec));
  async function call(request: BatchRequest, signal: AbortSignal) {
    const to = Math.min(request.batch.firstIndex + request.batch.count, records.to);
    return { to, ...(await job.engine.call('writeBatch', request, { signal })) };
  }
  yield* scan<Matches>(job, { ...records, from }, { steps, effects: [{ code: WRITE_POSITION }], call });
}

/** The stretches of the records from `from` on that each lie in one chunk. */
function* stretchesOf(job: TableJob, node: JsonNode, first: number) {
  for (let from = first; from < node.childCount; from = chunkEnd(from, job)) {
    yield { from, to: Math.min(node.childCount, chunkEnd(from, job)) };
  }
}

async function* inStore(job: TableJob, node: JsonNode, from: number, tally: Tally, asked: readonly ColumnCondition[]) {
  const { engine, sizes, signal } = job;
  async function count({ from, to }: { from: number; to: number }, signal: AbortSignal) {
    const conditions = asked.map(({ column, condition }) => ({
      condition,
      piece: column.piece(from, to, sizes.chunkRecords),
    }));
    const request = { from, to, conditions, listsMatches: true, ...tally.request(from, to, sizes) };
    return { from, to, ...(await engine.call('countChunk', request, { signal })) };
  }
  for await (const counts of mapInOrder([...stretchesOf(job, node, from)], count, { ahead: engine.size, signal })) {
    signal?.throwIfAborted();
    tally.add(counts, counts, sizes);
    yield counts;
    freeIfSpent(counts.bytes);
  }
}

/** It frees the parts. */
function joined(parts: readonly Float64Array<ArrayBuffer>[]) {
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    all.set(part, filled);
    filled += part.length;
    free(part.buffer);
  }
  return all;
}

/** Passes the matches on, and has those of each chunk counted by their stored fields. */
async function* counted(job: TableJob, node: JsonNode, first: number, tally: Tally, found: AsyncIterable<Matches>) {
  const { engine, sizes, signal } = job;
  const stretches = [...stretchesOf(job, node, first)];
  let waiting: Float64Array<ArrayBuffer>[] = [];
  let counting = Promise.resolve();
  for await (const matches of found) {
    waiting.push(new Float64Array(matches.bytes.slice().buffer));
    yield matches;
    for (let stretch = stretches[0]; stretch && stretch.to <= matches.to; stretch = stretches[0]) {
      const { from, to } = stretch;
      const all = joined(waiting);
      const end = all.findLastIndex((position) => position < to) + 1;
      waiting = [all.slice(end)];
      stretches.shift();
      await counting;
      const request = {
        from,
        to,
        positions: all.subarray(0, end),
        conditions: [],
        listsMatches: false,
        ...tally.request(from, to, sizes),
      };
      counting = engine
        .call('countChunk', request, { signal, transfer: [all.buffer] })
        .then((counts) => tally.add({ from, to }, counts, sizes));
      // A failure surfaces in its turn; until then it must not count as unhandled.
      counting.catch(() => {});
    }
  }
  await counting;
}

/** Runs the view's filters on the records from `first` on. A tally that has got as far, and has them stored, counts the matches. */
export function findMatches(
  job: TableJob,
  node: JsonNode,
  spec: TableSpec,
  first: number,
  tally?: Tally,
): AsyncIterable<Matches> {
  const from = Math.max(first, firstRecord(spec));
  if (tally?.reached !== first || tally.stored < node.childCount) return inJson(job, node, spec, from);
  tally.reached = from;
  const conditions = tally.store.conditionsFor(spec, node.childCount);
  return conditions
    ? inStore(job, node, from, tally, conditions)
    : counted(job, node, from, tally, inJson(job, node, spec, from));
}
