import { KIND_COUNT } from '../../../kernel/assembly/profile/codes.ts';
import { KIND_STRING } from '../../../kernel/assembly/query/codes.ts';
import { type CommonValue, type FieldProfile, VALUE_TYPES } from '../shared/types.ts';
import { estimateDistinct } from './estimate-distinct.ts';
import { readSpread } from './histogram.ts';
import { readPercentiles } from './percentiles.ts';
import { SummaryReader, sampleOf } from './summary-reader.ts';

const COMMON_VALUES = 10;

/** A field as the kernel has it, before it is put in its place among the others. */
export type CountedField = Omit<FieldProfile, 'name' | 'missing' | 'required'> & {
  /** The objects that have it. */
  readonly present: number;
  /** Its objects that have members. */
  readonly filled: number;
  readonly isMap: boolean;
};

function readTypes(reader: SummaryReader): FieldProfile['types'] {
  const [nulls = 0, falses = 0, trues = 0, number = 0, string = 0, array = 0, object = 0] = reader.numbers(KIND_COUNT);
  const counts = { null: nulls, boolean: falses + trues, number, string, array, object };
  return Object.fromEntries(VALUE_TYPES.filter((type) => counts[type] > 0).map((type) => [type, counts[type]]));
}

function readCommon(reader: SummaryReader, tallyCount: number): CommonValue[] {
  const best: { count: number; kind: number; head: Uint8Array }[] = [];
  for (let left = tallyCount; left > 0; left--) {
    reader.number();
    const count = reader.number();
    const kind = reader.number();
    const head = reader.bytes();
    if (!head || count <= (best[COMMON_VALUES - 1]?.count ?? 0)) continue;
    best.splice(best.findLastIndex((other) => other.count >= count) + 1, 0, { count, kind, head });
    best.splice(COMMON_VALUES);
  }
  return best
    .map(({ count, kind, head }) => ({ ...sampleOf(head, kind === KIND_STRING), count }))
    .sort((a, b) => b.count - a.count || Number(a.json) - Number(b.json) || (a.json < b.json ? -1 : 1));
}

function readRanges(reader: SummaryReader): Pick<FieldProfile, 'numbers' | 'strings' | 'arrays'> {
  const integers = reader.number();
  const [min = '', max = ''] = [reader.text(), reader.text()];
  const [least, greatest] = [reader.bytes(), reader.bytes()].map((head) => head && sampleOf(head, true));
  const [numbers, lengths, arrayLengths] = [readSpread(reader, integers), readSpread(reader), readSpread(reader)];
  const percentiles = readPercentiles(reader);
  return {
    ...(numbers && percentiles && { numbers: { ...numbers, min, max, integers, ...percentiles } }),
    ...(least && greatest && lengths && { strings: { min: least, max: greatest, lengths } }),
    ...(arrayLengths && { arrays: { lengths: arrayLengths } }),
  };
}

function readField(reader: SummaryReader): CountedField {
  const parent = reader.number();
  const key = reader.text() ?? null;
  const [isMap, filled = 0, present = 0, bytes = 0, omittedBytes = 0] = reader.numbers(5);
  const types = readTypes(reader);
  const tallyCount = reader.number();
  const common = readCommon(reader, tallyCount);

  const statistics = new SummaryReader(reader.bytes() ?? new Uint8Array());
  const ranges = readRanges(statistics);
  const undercount = statistics.number();
  const sketch = statistics.bytes();
  const scalars = (types.string ?? 0) + (types.number ?? 0) + (types.boolean ?? 0);
  return {
    key,
    parent,
    present,
    filled,
    isMap: isMap === 1,
    count: Object.values(types).reduce((sum, count) => sum + count, 0),
    types,
    bytes,
    omittedBytes,
    distinct: { count: sketch ? Math.min(estimateDistinct(sketch), scalars) : tallyCount, estimated: undercount > 0 },
    // A value that was dropped may be as common as the undercount, so one that is no more common proves nothing.
    common: common.filter(({ count }) => count > undercount),
    undercount,
    ...ranges,
  };
}

/** The fields in the order that they were first seen. See src/kernel/assembly/profile/summary.ts. */
export function readSummary(summary: Uint8Array): CountedField[] {
  const reader = new SummaryReader(summary);
  return Array.from({ length: reader.number() }, () => readField(reader));
}
