// Tells the columns that hold times, by their names and some of their cells.
import { type FoundTime, findTime, readInstant } from '../../jq/shared/instant.ts';
import { isField } from './column-path.ts';
import { wordsOf } from './column-words.ts';
import { FURTHEST_INSTANT } from './time-counts.ts';
import type { Cell, ColumnPath, TimeUnit } from './types.ts';

const TIME_WORD =
  /^(t|ts|dt|at|when|epoch|unix|utc|\w*(timestamp|datetime)|[acm]?time|(start|end|event|unix|create|update)(time|date)|date|created|updated|modified|deleted|expires|expiry|since|until|seen|start(ed)?|end(ed)?|iat|exp|nbf)$/;
const OTHER_WORD =
  /^(id|ids|uid|key|no|num|number|seq|sequence|count|total|size|bytes|offset|duration|elapsed|latency|response|taken|spent|cpu|monotonic|hash|phone|version|ip)$/;
/** For the timeline, the likeliest first. */
const MAIN_NAMES = ['timestamp', 'time', 'ts', 't', 'datetime', 'date', 'prefix', 'created'];

/** Where a column's middle number must lie. Small counts and sizes fall before it. */
const LIKELY = { from: Date.UTC(1990, 0), to: Date.UTC(2100, 0) };
/** A few cells may be anything. */
const LEAST_SHARE = 0.8;

const PER_MILLISECOND = { seconds: 1e-3, milliseconds: 1, microseconds: 1e3, nanoseconds: 1e6 };
export const FIXED_UNITS = Object.keys(PER_MILLISECOND) as (keyof typeof PER_MILLISECOND)[];

const isPrefix = (path: ColumnPath) => isField(path) && path.at(-1) === '@prefix';
const isLikely = (instant = 0) => instant >= LIKELY.from && instant < LIKELY.to;

/** What the table's program makes of a cell. */
export function timeIn({ kind, text }: Cell, unit: TimeUnit): FoundTime | undefined {
  if (kind !== 'number') return kind === 'string' && unit === 'any' ? findTime(text) : undefined;
  const number = Number(text);
  const ofUnit = unit === 'seconds' ? Math.floor(number * 1e6 + 0.5) / 1e3 : undefined;
  const instant = unit === 'any' ? readInstant(number) : (ofUnit ?? number / PER_MILLISECOND[unit]);
  const isDate = instant !== undefined && Math.abs(instant) < FURTHEST_INSTANT;
  return isDate ? { instant, start: 0, end: text.length, form: 'unix' } : undefined;
}

function hasTimeName(path: ColumnPath): boolean {
  const words = wordsOf(path);
  const last = words.findLast((word) => TIME_WORD.test(word) || OTHER_WORD.test(word)) ?? '';
  const isSpan = words.some((word) => word !== 'id' && OTHER_WORD.test(word));
  return isPrefix(path) || (TIME_WORD.test(last) && !isSpan);
}

/** Outside a prefix, only a weekday may stand before a time, and only a zone's name after it. */
function isAllOf(text: string, { start, end }: FoundTime): boolean {
  return (
    /^\[?([A-Za-z]{3,9},? +)?$/.test(text.slice(0, start)) &&
    /^( \(?[A-Z]{1,5}\)?|\[[\w/+-]+\]|\])?$/.test(text.slice(end))
  );
}

/** Numbers on both sides of 1973, such as dates of birth, cannot each be read by their size. */
function unitOfNumbers(cells: readonly Cell[]): TimeUnit | undefined {
  const instants = (unit: TimeUnit) => cells.map((cell) => timeIn(cell, unit)?.instant);
  if (instants('any').every(isLikely)) return 'any';
  const fixed = FIXED_UNITS.find((unit) => {
    const sizes = instants(unit).map((instant = Number.NaN) => Math.abs(instant));
    return sizes.every((size) => size < LIKELY.to) && sizes.filter(isLikely).length >= cells.length / 3;
  });
  return fixed ?? (instants('any').filter(isLikely).length >= LEAST_SHARE * cells.length ? 'any' : undefined);
}

/** How to read the column as times, if it seems to hold them. Text goes by its form; numbers need a fitting name too. */
export function guessTimeUnit(path: ColumnPath, sample: readonly (Cell | undefined)[]): TimeUnit | undefined {
  const cells = sample.filter((cell): cell is Cell => !!cell && cell.kind !== 'null' && !/^(0|-1?|)$/.test(cell.text));
  const isNamed = hasTimeName(path);
  if (cells.length === 0) return undefined;
  if (cells.every(({ kind }) => kind === 'number')) return isNamed ? unitOfNumbers(cells) : undefined;
  const times = cells.filter((cell) => {
    const time = timeIn(cell, 'any');
    if (!time || (time.form === 'unix' && !(isNamed && isLikely(time.instant)))) return false;
    return isPrefix(path) || isAllOf(cell.text, time);
  });
  return times.length >= LEAST_SHARE * cells.length ? 'any' : undefined;
}

/** Lower for a column that is likelier to say when the record itself happened. */
export function timeRank(path: ColumnPath): number {
  const ranks = wordsOf(path).map((word) => MAIN_NAMES.indexOf(word));
  const best = Math.min(MAIN_NAMES.length, ...ranks.filter((rank) => rank >= 0));
  return best + (ranks.length > 1 ? MAIN_NAMES.length : 0);
}
