import { TALLY, TALLY_TIME, WRITE_POSITION } from '../../kernel/assembly/query/codes.ts';
import type { JsonNode } from '../document/node.ts';
import { pipe } from '../jq/shared/expression.ts';
import type { Chunk, DocumentJob } from '../query/plan/job.ts';
import { scan } from '../query/plan/scan.ts';
import type { BatchRequest } from '../query/worker/batch-request.ts';
import type { Effect } from '../query/worker/compile/compile.ts';
import { instantIn } from './conditions.ts';
import { isField, namesFact } from './shared/column-path.ts';
import type { BatchCounts } from './shared/counts.ts';
import type { TableSpec } from './shared/types.ts';
import { type FieldReader, readerFor } from './table-program.ts';
import { listOf, parsed } from './table-records.ts';
import type { Tally } from './tally.ts';
import type { TableEngine } from './worker/tasks.ts';

/** The positions of the matches among the records from `from` up to `to`. */
interface Matches {
  readonly bytes: Chunk;
  readonly from: number;
  readonly to: number;
  readonly counts?: BatchCounts;
}

function effectsFor({ fields, wanted: { time } }: Tally, read: FieldReader): Effect[] {
  const program = (text: string) => pipe(...parsed([text]));
  return [
    ...fields.map((path, operand) => ({ code: TALLY, operand, of: program(read(path)) })),
    ...(time ? [{ code: TALLY_TIME, of: program(instantIn(read(time.path), time.time)) }] : []),
  ];
}

/** Runs the view's filters on the records from `first` on. A tally that has got as far counts the matches in the same pass. */
export async function* findMatches(
  job: DocumentJob<TableEngine>,
  node: JsonNode,
  spec: TableSpec,
  first: number,
  offered?: Tally,
): AsyncGenerator<Matches> {
  const { engine, document, sizes } = job;
  const tally = offered?.reached === first ? offered : undefined;
  const inEntries = namesFact(spec) || (tally !== undefined && !tally.fields.every(isField));
  const list = listOf(document, node, { ...spec, sort: [] }, inEntries);
  const records = { ...list.records, from: Math.max(first, list.records.from) };

  async function call(request: BatchRequest, signal: AbortSignal) {
    const { firstIndex, count } = request.batch;
    const stretch = {
      from: firstIndex > records.from ? firstIndex : first,
      to: Math.min(firstIndex + count, records.to),
    };
    if (!tally) return { ...stretch, ...(await engine.call('writeBatch', request, { signal })) };
    const effects = request.effects.filter(({ code, operand = 0 }) => code !== TALLY || tally.needs(operand));
    const asked = { ...request, effects, ...tally.terms, sizes };
    return { ...stretch, ...(await engine.call('tallyBatch', asked, { signal })) };
  }

  const effects = [...(tally ? effectsFor(tally, readerFor(inEntries)) : []), { code: WRITE_POSITION }];
  for await (const matches of scan<Matches>(job, records, { steps: list.steps, effects, call })) {
    if (matches.counts) tally?.add(matches, matches.counts, sizes);
    yield matches;
  }
}
