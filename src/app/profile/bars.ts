// A field's figures as bars, each with the table's filters for the records that it counts.
import { formatSample } from '../../engine/profile/describe.ts';
import type { Bar, FieldProfile, Profile } from '../../engine/profile/shared/types.ts';
import type { FieldPath, Filter } from '../../engine/table/shared/types.ts';

export interface ChartBar {
  readonly label: string;
  readonly count: number;
  /** Undefined where the table cannot pick out these values, as inside an array or a map. */
  readonly filters?: readonly Filter[];
}

export interface Histogram {
  readonly title: string;
  readonly from: number | string;
  readonly to: number | string;
  readonly bars: readonly ChartBar[];
}

const MOST_COMMON = 5;
/** The largest count that jq's regular expressions can repeat by. */
const MOST_REPEATS = 100_000;

/** The field's place in a table of the records, if it has one. */
export function columnOf(profile: Profile, field: FieldProfile): FieldPath | undefined {
  const parent = profile.fields[field.parent];
  if (!parent) return profile.recordsOf === 'value' ? undefined : [];
  const above = columnOf(profile, parent);
  return above && field.key !== null && !field.anyKey ? [...above, field.key] : undefined;
}

/** Values that stand only once say nothing of the field, unless they are all that it has. */
export function commonBars({ common, distinct }: FieldProfile, path: FieldPath | undefined): ChartBar[] {
  return common
    .filter(({ count }) => count > 1 || distinct.count <= MOST_COMMON)
    .slice(0, MOST_COMMON)
    .map((value) => ({
      label: formatSample(value),
      count: value.count,
      filters: path && !value.truncated ? [{ path, test: '==', json: value.json }] : undefined,
    }));
}

/** Of its numbers, or else of the lengths of its strings or arrays. */
export function histogramOf(field: FieldProfile, path: FieldPath | undefined): Histogram | undefined {
  const { numbers, strings, arrays, types } = field;
  if (numbers) return chart('Values', numbers.histogram, (bar) => path && between(path, bar));
  if (!strings) return arrays && chart('Items', arrays.lengths.histogram, () => undefined);
  // A pattern would also match the text of values that are no strings.
  const onlyStrings = Object.keys(types).every((type) => type === 'string' || type === 'null');
  return chart('Characters', strings.lengths.histogram, (bar) =>
    path && onlyStrings && bar.to <= MOST_REPEATS ? ofLength(path, bar) : undefined,
  );
}

function chart(title: string, bars: readonly Bar[], filtersOf: (bar: Bar) => Filter[] | undefined): Histogram {
  return {
    title,
    from: bars[0]?.from ?? 0,
    to: bars.at(-1)?.to ?? 0,
    bars: bars.map((bar) => ({ label: `${bar.from} to under ${bar.to}`, count: bar.count, filters: filtersOf(bar) })),
  };
}

function between(path: FieldPath, { from, to }: Bar): Filter[] {
  const bounds = [['>=', from] as const, ['<', to] as const].filter(([, bound]) => Number.isFinite(bound));
  return bounds.map(([test, bound]) => ({ path, test, json: String(bound) }));
}

function ofLength(path: FieldPath, { from, to }: Bar): Filter[] {
  return [{ path, test: 'matches', text: `\\A[\\s\\S]{${from},${to - 1}}\\z` }];
}
