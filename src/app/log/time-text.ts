// Instants as people read and type them: in UTC, or in the local zone.
import { findTime } from '../../engine/jq/shared/instant.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../engine/table/shared/time-counts.ts';
import { timeIn } from '../../engine/table/shared/times.ts';
import type { Cell, TimeRange, TimeUnit } from '../../engine/table/shared/types.ts';
import type { TimeDisplay } from '../settings/spelling.ts';

export { FIXED_UNITS } from '../../engine/table/shared/times.ts';

/** After an offset, it would name a zone that the shown time is no longer in. */
const ZONE_NAME = /^( \([A-Z]+\)| UTC| [A-Z]{2,3}T|\[\w+\/[\w/+-]+\])$/;

/** How a column is read as times. */
export interface TimeReading {
  readonly unit: TimeUnit;
  /** The digits of a second that its cells show at least, so that they line up. */
  readonly digits: number;
}

/** How far the shown clock is ahead of UTC. */
export function zoneOffset(instant: number, display: TimeDisplay): number {
  return display === 'local' ? -MINUTE * new Date(instant).getTimezoneOffset() : 0;
}

export const zoneName = (display: TimeDisplay) => (display === 'local' ? 'local time' : 'UTC');

/** 0, 3 or 6. */
export const digitsOf = (instant: number) => (instant % 1 !== 0 ? 6 : instant % SECOND !== 0 ? 3 : 0);

/** `2024-05-01 10:00:00.250` */
export function formatInstant(instant: number, display: TimeDisplay, leastDigits = 0): string {
  const whole = Math.floor(instant);
  const date = new Date(whole + zoneOffset(whole, display));
  if (Number.isNaN(date.getTime())) return String(instant);
  const microseconds = String(Math.min(999, Math.round(1000 * (instant - whole)))).padStart(3, '0');
  const text = date.toISOString().replace('T', ' ').replace('Z', microseconds);
  const digits = Math.max(leastDigits, digitsOf(instant));
  return text.slice(0, text.length - (digits === 0 ? 7 : 6 - digits));
}

/** `2024-05-01 10:00 to 10:05`, with only as much as the two ends need. */
export function formatRange({ from, to }: TimeRange, display: TimeDisplay): string {
  let ends = [from, to].map((instant) => formatInstant(instant, display));
  for (const zeros of [':00', ' 00:00']) {
    if (!ends.every((end) => end.endsWith(zeros))) break;
    ends = ends.map((end) => end.slice(0, -zeros.length));
  }
  const [start = '', end = ''] = ends;
  const day = start.slice(0, start.indexOf(' ') + 1);
  return `${start} to ${end.startsWith(day) ? end.slice(day.length) : end}`;
}

/** For an axis whose marks are `step` apart. */
export function formatTick(instant: number, step: number, display: TimeDisplay): string {
  const [day = '', time = ''] = formatInstant(instant, display, step < SECOND ? 3 : 0).split(' ');
  if (step >= DAY) return day;
  return time === '00:00:00' ? day.slice(-5) : step >= MINUTE ? time.slice(0, 5) : time;
}

/** "5 min", "3 h" */
export function formatWidth(width: number): string {
  const units = [[DAY, 'd'] as const, [HOUR, 'h'] as const, [MINUTE, 'min'] as const, [SECOND, 's'] as const];
  const [size, name] = units.find(([size]) => width >= size) ?? [1, 'ms'];
  return `${width / size} ${name}`;
}

/** The cell's text with its time in the shown zone; undefined if it is to stay as it is written. A date has no zone. */
export function withTimeShown(cell: Cell, { unit, digits }: TimeReading, display: TimeDisplay): string | undefined {
  const time = display === 'written' ? undefined : timeIn(cell, unit);
  if (!time || time.form === 'date') return undefined;
  const before = cell.text.slice(0, time.start).replace(/^[A-Za-z]{3}, +$/, '');
  const after = cell.text.slice(time.end).replace(ZONE_NAME, '');
  return before + formatInstant(time.instant, display, digits) + after;
}

/** A typed time that names no zone is in the one that is shown. */
export function parseInstant(typed: string, display: TimeDisplay): number | undefined {
  const text = typed.trim().replace(/^"(.*)"$/, '$1');
  const time = findTime(text);
  if (!time || time.end < text.length) return undefined;
  const { instant, form } = time;
  if (form === 'unix' || form === 'with-zone') return instant;
  return instant - zoneOffset(instant - zoneOffset(instant, display), display);
}
