// Running steps on results that the planner has made, as they come.
import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import { ITERATE, json, type Steps } from '../../jq/shared/expression.ts';
import { blobSource } from '../../source/source.ts';
import { countLines } from '../shared/count-lines.ts';
import type { QueryError } from '../shared/query-error.ts';
import { eachValue } from './each-value.ts';
import { type Chunk, evaluate, type Job, type Lines } from './job.ts';
import { concatenated, untilError } from './lines.ts';
import { batchOf, topLevelValues } from './records.ts';
import { Spool, withSpool } from './spool.ts';
import { holds } from './value.ts';

export type Produce = (job: Job) => Lines;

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

/** How steps with a held value are best run depends on how many lines there are, so all are made first. */
function onAllLines(job: Job, steps: Steps, lines: Lines): Lines {
  return withSpool(job, async function* (spool) {
    let failure: QueryError | undefined;
    let few: Chunk[] | undefined = [];
    for await (const chunk of untilError(lines, (error) => (failure = error))) {
      await spool.write(chunk);
      if (spool.size > job.sizes.literalBytes) few = undefined;
      few?.push(chunk);
    }
    const texts = few && decoder.decode(concatenated(few)).split('\n').slice(0, -1);
    if (!texts || texts.length > job.sizes.fewValues) yield* onSpool(job, steps, spool);
    else for (const text of texts) yield* evaluate(job, steps, { expression: json(text) });
    if (failure) throw failure;
  });
}

/** What the steps give for each of the lines that `produce` gives. */
export async function* onEachLine(job: Job, steps: Steps, produce: Produce): Lines {
  if (steps.length === 0) return yield* produce(job);
  const lines = produce({ ...job, intermediate: true });
  if (holds(...steps)) return yield* onAllLines(job, steps, lines);
  for await (const run of wholeLines(job, lines)) {
    if (run instanceof Spool) {
      yield* onSpool(job, steps, run);
    } else {
      const batch = batchOf({ start: 0, end: run.length }, countLines(run));
      yield* eachValue(job, steps, { source: blobSource(new Blob([run])), batch });
    }
  }
}
