export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
/** A `Date` reaches this far to either side of 1970. */
export const FURTHEST_INSTANT = 1e8 * DAY;

const times = (unit: number, factors: number[]) => factors.map((factor) => factor * unit);

/** Each divides the next, so counts in one width add up exactly to those in any later one. */
export const SPAN_WIDTHS = [
  ...times(1, [1, 5, 10, 50, 100, 500]),
  ...times(SECOND, [1, 5, 10, 30]),
  ...times(MINUTE, [1, 5, 10, 30]),
  ...times(HOUR, [1, 3, 6, 12]),
  ...times(DAY, [1, 7, 28]),
  ...times(364 * DAY, [1, 5, 10, 50, 100, 500, 1000, 10_000]),
];

/** Records by time. Only the spans that hold any are kept, so a few stray times cost the others no detail. */
export interface TimeCounts {
  readonly width: number;
  /** For each value that they are stacked by: counts by the span's number, which is its start divided by `width`. */
  readonly series: Map<string, Map<number, number>>;
}

export function addTo<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Adds counts whose width is no greater. */
export function addTimes(sum: TimeCounts, added: TimeCounts): TimeCounts {
  const factor = sum.width / added.width;
  for (const [name, spans] of added.series) {
    const into = sum.series.get(name) ?? new Map<number, number>();
    sum.series.set(name, into);
    for (const [span, count] of spans) addTo(into, Math.floor(span / factor), count);
  }
  return sum;
}

export const noTimes = (width = 1): TimeCounts => ({ width, series: new Map() });

/** The same counts, in spans wide enough that no series has more than `most`. */
export function fitted(counts: TimeCounts, most: number): TimeCounts {
  const wider = SPAN_WIDTHS.find((width) => width > counts.width);
  const fits = [...counts.series.values()].every(({ size }) => size <= most);
  return fits || !wider ? counts : fitted(addTimes(noTimes(wider), counts), most);
}
