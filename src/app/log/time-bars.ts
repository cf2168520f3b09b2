// Counts by time, as the bars of a chart.
import { DAY, HOUR, MINUTE, SECOND, SPAN_WIDTHS, type TimeCounts } from '../../engine/table/shared/time-counts.ts';
import type { TimeRange } from '../../engine/table/shared/types.ts';
import type { TimeDisplay } from '../settings/spelling.ts';
import { formatTick, zoneOffset } from './time-text.ts';

const WIDTHS = [
  ...SPAN_WIDTHS,
  2,
  20,
  200,
  2 * SECOND,
  2 * MINUTE,
  15 * MINUTE,
  2 * HOUR,
  2 * DAY,
  14 * DAY,
  91 * DAY,
].sort((a, b) => a - b);

/** This share of the records at either end may be strays, such as times that were never set. */
const STRAY_SHARE = 0.1;
/** They are if they lie this far from the rest, and this many times as far as the rest reach. */
const STRAY_GAP = { least: 5 * 365 * DAY, factor: 10 };

export interface TimeBar extends TimeRange {
  readonly count: number;
  /** By series. */
  readonly parts: ReadonlyMap<string, number>;
}

export interface TimeBars {
  readonly bars: readonly TimeBar[];
  readonly width: number;
  /** The records whose times lie outside the bars. */
  readonly strays: number;
}

/** From the first span that holds records to the last, leaving out strays, which would squeeze all else into one bar. */
export function extentOf({ width, series }: TimeCounts): TimeRange | undefined {
  const spans = [...series.values()].flatMap((counts) => [...counts]).sort(([a], [b]) => a - b);
  const total = spans.reduce((sum, [, count]) => sum + count, 0);
  const spanAt = (share: number) => {
    let passed = 0;
    for (const [span, count] of spans) {
      passed += count;
      if (passed > share * total) return span;
    }
    return 0;
  };
  const [low, high] = [spanAt(STRAY_SHARE), spanAt(1 - STRAY_SHARE)];
  const reach = Math.max(STRAY_GAP.least / width, STRAY_GAP.factor * (high - low));
  const near = spans.filter(([span]) => span >= low - reach && span <= high + reach);
  const [first, last] = [near[0], near.at(-1)];
  return first && last && { from: first[0] * width, to: (last[0] + 1) * width };
}

/** The narrowest round width, made of whole `unit`s, of which `most` cover the length. */
export function roundWidth(length: number, most: number, unit: number): number {
  return WIDTHS.find((width) => width % unit === 0 && length / width <= most) ?? unit * Math.ceil(length / most / unit);
}

/** About `most` bars at most, which start at round times of the shown clock. A filter's range cuts the first and the last. */
export function barsOf(
  counts: TimeCounts,
  range: TimeRange & { isFilter?: boolean },
  most: number,
  display: TimeDisplay,
): TimeBars {
  const { from, to, isFilter } = range;
  const width = roundWidth(to - from, most, counts.width);
  const shift = Math.round(zoneOffset(from, display) / counts.width) * counts.width;
  const start = Math.floor((from + shift) / width) * width - shift;
  const bars = Array.from({ length: Math.ceil((to - start) / width) }, (_, at) => ({
    from: Math.max(start + at * width, isFilter ? from : Number.NEGATIVE_INFINITY),
    to: Math.min(start + (at + 1) * width, isFilter ? to : Number.POSITIVE_INFINITY),
    count: 0,
    parts: new Map<string, number>(),
  }));
  let strays = 0;
  for (const [name, spans] of counts.series) {
    for (const [span, count] of spans) {
      const bar = bars[Math.floor((span * counts.width - start) / width)];
      if (!bar) strays += count;
      else bar.count += count;
      bar?.parts.set(name, (bar.parts.get(name) ?? 0) + count);
    }
  }
  return { bars, width, strays };
}

/** Labels for about `most` of the bars' starts, each with its share of the way along. */
export function ticksOf({ bars, width }: TimeBars, most: number, display: TimeDisplay) {
  const step = roundWidth(bars.length * width, Math.max(2, most), width);
  const isRound = ({ from }: TimeBar) => Math.floor((from + zoneOffset(from, display)) / width) % (step / width) === 0;
  const ticks = bars.map((bar, at) => ({ bar, share: at / bars.length }));
  // The last would stick out.
  const shown = ticks.filter(({ bar, share }) => isRound(bar) && bar.to - bar.from === width && share < 1 - 0.7 / most);
  return shown.map(({ bar, share }) => ({ share, text: formatTick(bar.from, step, display) }));
}

/** Four times as long, and inside `whole` if that is known. Undefined once it would cover that. */
export function zoomedOut({ from, to }: TimeRange, whole: TimeRange | undefined): TimeRange | undefined {
  const length = 4 * (to - from);
  if (whole && length >= whole.to - whole.from) return undefined;
  const wanted = from - (to - from);
  const start = whole ? Math.max(whole.from, Math.min(wanted, whole.to - length)) : wanted;
  const step = roundWidth(length, 20, 1);
  return { from: Math.floor(start / step) * step, to: Math.ceil((start + length) / step) * step };
}
