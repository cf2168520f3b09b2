// Running steps on results that the planner has made, as they come.
import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import { ITERATE, json, pipe, type Steps, stepsOf } from '../../jq/shared/expression.ts';
import { blobSource } from '../../source/source.ts';
import { countLines } from '../shared/line-feeds.ts';
import type { QueryError } from '../shared/query-error.ts';
import { eachValue } from './each-value.ts';
import { hoisted } from './hoist.ts';
import { type Chunk, evaluate, type Job, type Lines, type Produce } from './job.ts';
import { concatenated, untilError } from './lines.ts';
import { batchOf, topLevelValues } from './records.ts';
import { Spool, withSpool } from './spool.ts';
import { holds } from './value.ts';

const decoder = new TextDecoder();

/** Cuts lines into runs of whole ones. A line too long to load comes alone, in a spool that lasts for its turn. */
export async function* wholeLines(job: Job, lines: Lines): AsyncGenerator<Chunk | Spool, void, undefined> {
  let begun: Chunk[] = [];
  let begunBytes = 0;
  let spool: Spool | undefined;
  try {
    for await (let chunk of lines) {
      if (spool) {
        const end = chunk.indexOf(LINE_FEED) + 1;
        await spool.write(end ? chunk.slice(0, end) : chunk);
        if (!end) continue;
        yield spool;
        await spool.close();
        spool = undefined;
        chunk = chunk.subarray(end);
      }
      const end = chunk.lastIndexOf(LINE_FEED) + 1;
      const rest = end ? chunk.slice(end) : chunk;
      if (end) {
        yield concatenated([...begun, chunk.subarray(0, end)]);
        [begun, begunBytes] = [[], 0];
      }
      if (rest.length > 0) begun.push(rest);
      begunBytes += rest.length;
      if (begunBytes <= job.sizes.recordBytes) continue;
      spool = new Spool(job);
      for (const part of begun.splice(0)) await spool.write(part);
      begunBytes = 0;
    }
  } finally {
    await spool?.close();
  }
}

async function* onSpool(job: Job, steps: Steps, spool: Spool): Lines {
  const document = await spool.open();
  if (document) yield* evaluate(job, [ITERATE, ...steps], { records: topLevelValues(document), steps: [] });
}

async function* inWorkers(job: Job, steps: Steps, lines: Lines): Lines {
  for await (const run of wholeLines(job, lines)) {
    if (run instanceof Spool) {
      yield* onSpool(job, steps, run);
    } else {
      const batch = batchOf({ start: 0, end: run.length }, countLines(run));
      yield* eachValue(job, steps, { source: blobSource(new Blob([run])), batch });
    }
  }
}

/** Each stage may load the held values anew, so there are few. But there are stages, as the lines may have no end. */
async function* inStages(job: Job, steps: Steps, lines: Lines): Lines {
  for (let most = job.sizes.memoryBytes, isAll = false; !isAll; most *= 8) {
    yield* withSpool(job, async function* (spool) {
      for (let isFull = false; !isAll && !isFull; ) {
        const next = await lines.next();
        isAll = !!next.done;
        if (next.done) break;
        isFull = spool.size + next.value.length > most && next.value.at(-1) === LINE_FEED;
        await spool.write(next.value);
      }
      yield* onSpool(job, steps, spool);
    });
  }
}

/** How steps with a held value are best run depends on how many lines there are. */
async function* withHeldValues(job: Job, written: Steps, lines: Lines): Lines {
  const { fewValues, literalBytes, memoryBytes } = job.sizes;
  const first: Chunk[] = [];
  let [count, size, isAll] = [0, 0, false];
  while (!isAll && count <= fewValues && size <= Math.max(memoryBytes, literalBytes)) {
    const next = await lines.next();
    isAll = !!next.done;
    if (next.done) break;
    first.push(next.value);
    count += countLines(next.value);
    size += next.value.length;
  }
  if (isAll && size <= literalBytes) {
    const texts = decoder.decode(concatenated(first)).split('\n').slice(0, -1);
    for (const text of texts) yield* evaluate(job, written, { expression: json(text) });
    return;
  }
  async function* all(): Lines {
    yield* first.splice(0);
    yield* lines;
  }
  const steps = count > fewValues ? stepsOf(await hoisted(job, pipe(...written))) : written;
  if (!holds(...steps)) return yield* inWorkers(job, steps, all());
  yield* inStages(job, steps, all());
}

/** What the steps give for each of the lines that `produce` gives. */
export async function* onEachLine(job: Job, steps: Steps, produce: Produce): Lines {
  if (steps.length === 0) return yield* produce(job);
  let failure: QueryError | undefined;
  const lines = untilError({ ...job, intermediate: true }, produce, (error) => (failure = error));
  try {
    yield* (holds(...steps) ? withHeldValues : inWorkers)(job, steps, lines);
  } finally {
    await lines.return();
  }
  if (failure) throw failure;
}
