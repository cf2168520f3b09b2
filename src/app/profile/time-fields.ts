import type { FieldProfile, Profile } from '../../engine/profile/shared/types.ts';
import { ColumnStore } from '../../engine/table/column-store.ts';
import { countRecords } from '../../engine/table/count-records.ts';
import { cellOf } from '../../engine/table/shared/cell.ts';
import { columnName } from '../../engine/table/shared/column-names.ts';
import { guessTimeUnit } from '../../engine/table/shared/times.ts';
import type { TimePath, TimeUnit } from '../../engine/table/shared/types.ts';
import { Tally } from '../../engine/table/tally.ts';
import { barsOf, extentOf } from '../log/time-bars.ts';
import { formatInstant, formatRange, withTimeShown, zoneName } from '../log/time-text.ts';
import type { Located } from '../selection/located-node.ts';
import type { TimeDisplay } from '../settings/spelling.ts';
import type { Layout } from '../table/layout.ts';
import type { TableContext } from '../table/table-basics.ts';
import { columnOf, type Histogram } from './bars.ts';

const MOST_FIELDS = 10;
const MOST_BARS = 40;

/** By the field's name: those that hold times, with their chart once it has been counted. */
export type TimeFields = ReadonlyMap<string, { readonly unit: TimeUnit; readonly histogram?: Histogram }>;

/** A number of such a field, with the time that it stands for. */
export function withItsTime(number: string, unit: TimeUnit, display: TimeDisplay): string {
  const shown = withTimeShown({ kind: 'number', text: number }, { unit, digits: 0 }, display);
  return shown ? `${shown} (${number})` : number;
}

function samplesOf({ common, numbers, strings }: FieldProfile) {
  const bounds = numbers ? [{ json: numbers.min }, { json: numbers.max }] : strings ? [strings.min, strings.max] : [];
  return [...common, ...bounds].map((sample) => ('truncated' in sample ? undefined : cellOf(sample.json, false)));
}

/** The first fields that a table would read as times. */
export function timeFieldsOf(profile: Profile, overruled: Layout['times']): (TimePath & { name: string })[] {
  const found = profile.fields.flatMap((field) => {
    const path = columnOf(profile, field);
    const time = path && (overruled?.get(columnName(path)) ?? guessTimeUnit(path, samplesOf(field)));
    return path && time && time !== 'none' ? [{ name: field.name, path, time }] : [];
  });
  return found.slice(0, MOST_FIELDS);
}

export async function timeHistogram(
  { engine, spelling }: TableContext,
  records: Located,
  { path, time }: TimePath,
  signal: AbortSignal,
): Promise<Histogram | undefined> {
  const tally = new Tally({ facets: [], time: { path, time } }, new ColumnStore());
  await countRecords({ ...records, engine, spec: {} }, tally, { signal }).finally(() => tally.store.close());
  const { times } = tally.counts;
  const [extent, display] = [extentOf(times), spelling.times.peek()];
  if (!extent) return undefined;
  const { bars } = barsOf(times, extent, MOST_BARS, display);
  const label = (instant = 0) => formatInstant(instant, display).replace(/( 00:00)?:00$/, '');
  return {
    title: zoneName(display),
    from: label(bars[0]?.from),
    to: label(bars.at(-1)?.to),
    bars: bars.map(({ from, to, count }) => ({
      label: formatRange({ from, to }, display),
      count,
      filters: [{ path, test: 'between', time, from, to }],
    })),
  };
}
