import { GROUP_BYTES, GROUPS, OUTPUT, TALLY_INTS, TERM_CELLS, TERMS } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/index.ts';
import type { Sizes } from '../../query/plan/job.ts';
import type { BatchRequest } from '../../query/worker/batch-request.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { runBatch } from '../../query/worker/run-batch.ts';
import { type BatchCounts, type Frequencies, OTHERS } from '../shared/counts.ts';
import { plainJson } from '../shared/plain-json.ts';
import { addTo, FURTHEST_INSTANT, fitted, noTimes, type TimeCounts } from '../shared/time-counts.ts';

export interface TallyTerms {
  readonly fieldCount: number;
  /** Whether the times are counted by the values of the last field. */
  readonly isStacked: boolean;
  readonly series?: readonly string[];
  /** Narrower spans of time are of no more use. */
  readonly width: number;
}

type Request = BatchRequest & TallyTerms & { readonly sizes: Sizes };

/** The kernel's list of different values, of all fields together. */
function entriesIn(kernel: QueryKernel) {
  const integers = new Uint32Array(kernel.buffer(GROUPS).slice().buffer);
  const origin = kernel.exports.bufferStart(GROUP_BYTES);
  const part = (entry: number, at: number) => integers[TALLY_INTS * entry + at] ?? 0;
  return {
    length: integers.length / TALLY_INTS,
    fieldOf: (entry: number) => part(entry, 1),
    jsonOf: (entry: number) => plainJson(kernel.text(origin + part(entry, 2), origin + part(entry, 3))),
    countOf: (entry: number) => part(entry, 4),
  };
}

type Entries = ReturnType<typeof entriesIn>;

function frequenciesOf(entries: Entries, { fieldCount, sizes }: Request): Frequencies[] {
  const fields = Array.from({ length: fieldCount }, (): Frequencies => new Map());
  for (let entry = 0; entry < entries.length; entry++) {
    const field = entries.fieldOf(entry);
    const counts = fields[field];
    if (counts) addTo(counts, entries.jsonOf(entry), entries.countOf(entry));
    if (counts && counts.size > sizes.facetValues) fields[field] = undefined;
  }
  return fields;
}

/** Neighbours mostly fall in one span, so each series counts a run of them before it adds that to its map. */
function countTimes(kernel: QueryKernel, width: number, seriesOf: (entry: number) => string): TimeCounts {
  const instants = new Float64Array(kernel.buffer(TERMS).slice().buffer);
  const entries = new Uint32Array(kernel.buffer(TERM_CELLS).slice().buffer);
  const counts = noTimes(width);
  const runs: { spans: Map<number, number>; span: number; count: number }[] = [];
  const startRun = (entry: number, span: number) => {
    const name = seriesOf(entry);
    const spans = counts.series.get(name) ?? new Map<number, number>();
    counts.series.set(name, spans);
    runs[entry] = { spans, span, count: 0 };
    return runs[entry];
  };
  for (let at = 0; at < instants.length; at++) {
    const instant = instants[at] ?? 0;
    if (!(Math.abs(instant) < FURTHEST_INSTANT)) continue;
    const span = Math.floor(instant / width);
    const entry = entries[at] ?? 0;
    const run = runs[entry] ?? startRun(entry, span);
    if (run.span !== span) {
      addTo(run.spans, run.span, run.count);
      run.span = span;
      run.count = 0;
    }
    run.count++;
  }
  for (const { spans, span, count } of Object.values(runs)) addTo(spans, span, count);
  return counts;
}

function readCounts(kernel: QueryKernel, request: Request, matchCount: number): BatchCounts {
  const { isStacked, series, width, sizes } = request;
  const entries = entriesIn(kernel);
  const fields = frequenciesOf(entries, request);
  const hasTooManySeries = isStacked && !series && (fields.at(-1)?.size ?? Number.POSITIVE_INFINITY) > sizes.timeSeries;
  const seriesOf = (entry: number) => {
    const json = isStacked && !hasTooManySeries ? entries.jsonOf(entry) : OTHERS;
    return !series || series.includes(json) ? json : OTHERS;
  };
  return { matchCount, fields, hasTooManySeries, times: fitted(countTimes(kernel, width, seriesOf), sizes.timeSpans) };
}

/** The positions of the records that pass, and the counts of their values and times. */
export function tallyBatch(request: Request, context: CallContext) {
  return withKernel(async (kernel) => {
    const outcome = await runBatch(kernel, request);
    const bytes = kernel.buffer(OUTPUT).slice();
    context.transfer(bytes.buffer);
    return { ...outcome, bytes, counts: readCounts(kernel, request, bytes.length / Float64Array.BYTES_PER_ELEMENT) };
  });
}
