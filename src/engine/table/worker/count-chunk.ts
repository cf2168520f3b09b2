// Filters and counts records by their stored fields, without their JSON.
import type { CallContext } from '../../../pool/index.ts';
import { free } from '../../query/shared/spent-chunks.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { OTHERS } from '../shared/counts.ts';
import { addTo, FURTHEST_INSTANT, fitted, type TimeCounts } from '../shared/time-counts.ts';
import type { TimeRange } from '../shared/types.ts';

export type Numbers = Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** One field of some records: its numbers, or where they are and how many bytes each takes. */
export type Piece = Numbers | { readonly source: Source; readonly span: Span; readonly width: number };

/** A field must have one of some codes, or none of them, or an instant in a range. */
export type Condition = { readonly codes: readonly number[]; readonly keeps: boolean } | TimeRange;

export interface ChunkRequest {
  readonly from: number;
  readonly to: number;
  /** The records to count, if a pass over the JSON has found them. */
  readonly positions?: Float64Array<ArrayBuffer>;
  readonly listsMatches: boolean;
  readonly conditions: readonly { readonly piece: Piece; readonly condition: Condition }[];
  readonly fields: readonly ({ readonly piece: Piece; readonly valueCount: number } | undefined)[];
  readonly time?: {
    readonly piece: Piece;
    /** Narrower spans are of no more use. */
    readonly width: number;
    readonly mostSpans: number;
    /** The codes of the first field that the times are stacked by, with their names. */
    readonly series: ReadonlyMap<number, string>;
  };
}

export interface ChunkCounts {
  readonly matchCount: number;
  /** Their positions, if those were asked for. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** For each field, by code. */
  readonly frequencies: readonly (Uint32Array | undefined)[];
  readonly times?: TimeCounts;
}

async function load(piece: Piece): Promise<Numbers> {
  if (!('source' in piece)) return piece;
  const bytes = await readSpan(piece.source, piece.span);
  return piece.width === 1 ? bytes : piece.width === 2 ? new Uint16Array(bytes.buffer) : new Float64Array(bytes.buffer);
}

/** 1 for each code that passes. */
function passingCodes(codes: readonly number[], keeps: boolean): Uint8Array {
  const passing = new Uint8Array(2 ** 16).fill(Number(!keeps));
  for (const code of codes) passing[code] = Number(keeps);
  return passing;
}

/** Moves the records that pass to the front, with no branch on whether they do, which would often be mispredicted. */
function narrow(chosen: Uint32Array, numbers: Numbers, condition: Condition): Uint32Array {
  const passing = 'codes' in condition && passingCodes(condition.codes, condition.keeps);
  const { from = 0, to = 0 } = 'codes' in condition ? {} : condition;
  let count = 0;
  for (let at = 0; at < chosen.length; at++) {
    const record = chosen[at] ?? 0;
    const number = numbers[record] ?? 0;
    chosen[count] = record;
    count += passing ? (passing[number] ?? 0) : Number(number >= from) & Number(number < to);
  }
  return chosen.subarray(0, count);
}

function frequenciesOf(chosen: Uint32Array, codes: Numbers, valueCount: number): Uint32Array {
  const counts = new Uint32Array(valueCount);
  for (let at = 0; at < chosen.length; at++) {
    const code = codes[chosen[at] ?? 0] ?? 0;
    counts[code] = (counts[code] ?? 0) + 1;
  }
  return counts;
}

/** Neighbours mostly fall in one span, so each series counts a run of them before it adds that to its map. */
function countTimes(
  chosen: Uint32Array,
  instants: Numbers,
  codes: Numbers | undefined,
  time: Required<ChunkRequest>['time'],
) {
  const startRun = (name: string) => ({ name, spans: new Map<number, number>(), span: 0, count: 0 });
  const others = startRun(OTHERS);
  const runs: (typeof others)[] = [];
  for (const [code, name] of time.series) runs[code] = startRun(name);
  const all = [others, ...Object.values(runs)];
  const endRun = (run: typeof others) => run.count > 0 && addTo(run.spans, run.span, run.count);

  let { width } = time;
  const counted = (): TimeCounts => {
    all.forEach(endRun);
    const series = new Map(all.filter(({ spans }) => spans.size > 0).map(({ name, spans }) => [name, spans]));
    return fitted({ width, series }, time.mostSpans);
  };
  for (let at = 0; at < chosen.length; at++) {
    const record = chosen[at] ?? 0;
    const instant = instants[record] ?? 0;
    if (!(Math.abs(instant) < FURTHEST_INSTANT)) continue;
    const run = (codes && runs[codes[record] ?? 0]) || others;
    if (run.spans.size > time.mostSpans) {
      const wider = counted();
      width = wider.width;
      for (const one of all) Object.assign(one, { spans: wider.series.get(one.name) ?? new Map(), count: 0 });
    }
    const span = Math.floor(instant / width);
    if (run.span !== span) {
      endRun(run);
      run.span = span;
      run.count = 0;
    }
    run.count++;
  }
  return counted();
}

/** A piece takes megabytes, so it is freed as soon as it has been used. */
async function withPiece<Result>(piece: Piece, use: (numbers: Numbers) => Result | Promise<Result>): Promise<Result> {
  const numbers = await load(piece);
  const result = await use(numbers);
  free(numbers.buffer);
  return result;
}

async function countChosen(
  chosen: Uint32Array,
  { fields, time }: ChunkRequest,
): Promise<Pick<ChunkCounts, 'frequencies' | 'times'>> {
  let times: TimeCounts | undefined;
  const stackBy = async (codes?: Numbers) => {
    times = time && (await withPiece(time.piece, (instants) => countTimes(chosen, instants, codes, time)));
  };
  const countField = (field: ChunkRequest['fields'][number], at: number) =>
    field &&
    withPiece(field.piece, async (codes) => {
      if (at === 0) await stackBy(codes);
      return frequenciesOf(chosen, codes, field.valueCount);
    });
  const frequencies = await Promise.all(fields.map(countField));
  if (!fields[0]) await stackBy();
  return { frequencies, times };
}

export async function countChunk(request: ChunkRequest, context: CallContext): Promise<ChunkCounts> {
  const { from, to, positions, conditions } = request;
  const all = new Uint32Array(positions?.length ?? to - from);
  for (let at = 0; at < all.length; at++) all[at] = positions ? (positions[at] ?? 0) - from : at;
  let chosen: Uint32Array = all;
  for (const { piece, condition } of conditions) {
    if (chosen.length > 0) chosen = await withPiece(piece, (numbers) => narrow(chosen, numbers, condition));
  }
  const matchCount = chosen.length;
  const counts = matchCount > 0 ? await countChosen(chosen, request) : { frequencies: [] };
  const found = new Float64Array(request.listsMatches ? matchCount : 0);
  for (let at = 0; at < found.length; at++) found[at] = from + (chosen[at] ?? 0);
  for (const { buffer } of [all, positions ?? new Float64Array()]) free(buffer);
  context.transfer(found.buffer);
  return { ...counts, matchCount, bytes: new Uint8Array(found.buffer) };
}
