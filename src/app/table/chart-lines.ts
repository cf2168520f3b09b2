import type { Cell } from '../../engine/table/shared/types.ts';
import { type ChartData, identityOf, type Point, type Series } from './chart-data.ts';

/** A date, or a time with its offset, which every browser reads alike. */
const INSTANT = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/** One value of the first key, with its group in each series. */
export interface Stop {
  readonly key: Cell | undefined;
  /** From 0 at the left to 1 at the right. */
  readonly x: number;
  readonly points: ReadonlyMap<Series, Point>;
}

export interface Line {
  readonly series: Series;
  /** One for each stop. The line has a gap where there is none. */
  readonly values: readonly (number | undefined)[];
}

function amountOf(key: Cell | undefined): number {
  if (key?.kind === 'number') return Number(key.text);
  return key?.kind === 'string' && INSTANT.test(key.text) ? Date.parse(key.text) : Number.NaN;
}

/** Numbers and times that are in order lie as far apart as they are. Other keys are evenly spaced. */
function placesOf(keys: readonly (Cell | undefined)[]): number[] {
  const amounts = keys.map(amountOf);
  const [first = 0, last = 0] = [amounts[0], amounts.at(-1)];
  const places = amounts.map((amount) => (amount - first) / (last - first));
  const isInOrder = places.every((place, at) => place > (places[at - 1] ?? -1));
  return isInOrder ? places : keys.map((_, at) => (keys.length > 1 ? at / (keys.length - 1) : 0.5));
}

/** A line for each series that has a colour, through the first keys in the table's order. */
export function linesOf({ points, series, groupCount, isCount }: ChartData): { stops: Stop[]; lines: Line[] } {
  const found: { key: Cell | undefined; points: Map<Series, Point> }[] = [];
  const known = new Map<string, (typeof found)[number]>();
  for (const point of points) {
    let stop = known.get(identityOf(point.key));
    // Long keys are cut, so two may look the same.
    if (!stop || stop.points.has(point.series)) {
      stop = { key: point.key, points: new Map() };
      known.set(identityOf(point.key), stop);
      found.push(stop);
    }
    stop.points.set(point.series, point);
  }
  const places = placesOf(found.map(({ key }) => key));
  const stops = found.map((stop, at) => ({ ...stop, x: places[at] ?? 0 }));
  const absent = isCount && points.length === groupCount ? 0 : undefined;
  const lines = series
    .filter(({ colour }) => colour)
    .map((series) => ({ series, values: stops.map(({ points }) => points.get(series)?.value ?? absent) }));
  return { stops, lines };
}
