// A chart of groups that are spans of time.
import { noTimes } from '../../engine/table/shared/time-counts.ts';
import type { Cell } from '../../engine/table/shared/types.ts';
import { extentOf } from '../log/time-bars.ts';
import { formatTick } from '../log/time-text.ts';
import type { TimeDisplay } from '../settings/spelling.ts';
import type { ChartData } from './chart-data.ts';
import type { Stop } from './chart-lines.ts';

const TICKS = 5;

const instantOf = (key: Cell | undefined) => Date.parse(key?.text ?? '');

/** Without the groups that have no place along a line: that of no time, and those far outside, as in the timeline. */
export function onTimeAxis(data: ChartData): ChartData {
  const instants = data.points.map(({ key }) => instantOf(key)).filter(Number.isFinite);
  const spans = new Map(instants.map((instant) => [instant, 1]));
  const { from = 0, to = 0 } = extentOf({ ...noTimes(), series: new Map([['', spans]]) }) ?? {};
  const points = data.points.filter(({ key }) => instantOf(key) >= from && instantOf(key) < to);
  return { ...data, points, groupCount: data.groupCount - (data.points.length - points.length) };
}

/** Labels at even steps from the first stop to the last. Undefined unless the stops are in the order of their times. */
export function timeTicks(stops: readonly Stop[], display: TimeDisplay): string[] | undefined {
  const instants = stops.map(({ key }) => instantOf(key));
  const [first = 0, last = 0] = [instants[0], instants.at(-1)];
  if (stops.length < TICKS || !instants.every((instant, at) => at === 0 || instant > (instants[at - 1] ?? 0)))
    return undefined;
  const step = (last - first) / (TICKS - 1);
  return Array.from({ length: TICKS }, (_, at) =>
    formatTick(1000 * Math.round((first + at * step) / 1000), step, display),
  );
}
