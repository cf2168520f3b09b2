// jq's functions of time. A broken-down time is [year, month, day, hours, minutes, seconds, weekday, day of the year].
import { fail } from '../jq-error.ts';
import { DAY, daysOf, fitsC, type Moment, momentAt, secondsOf } from './calendar.ts';
import { upToNul } from './formats.ts';
import { ISO_FORMAT, readPlainIso, writePlainIso } from './iso.ts';
import { isSpace, readTime } from './read-time.ts';
import { writerFor } from './write-time.ts';
import { instantOfClock, offsetAt } from './zone.ts';

/** jq's buffer for a written time is this many bytes longer than the format. */
const SPARE_BYTES = 100;

function brokenDown({ year, month, day, hour, minute, second, weekday, yearday }: Moment, fraction: number): number[] {
  return [year, month, day, hour, minute, second + fraction, weekday, yearday];
}

function checkedMoment(seconds: number): Moment {
  const moment = momentAt(seconds);
  return fitsC(moment) ? moment : fail('error converting number of seconds since epoch to datetime');
}

/** The field as a C int. */
const toInt = (value = 0): number => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;

/** Carries fields that are out of range over to the next. The last two are worked out afresh. */
function normalised(time: readonly number[], name: string): Moment {
  for (let field = 0; field < Math.min(time.length, 8); field++) {
    if (Number.isNaN(time[field])) fail(`${name} requires parsed datetime inputs`);
  }
  const days = daysOf(1900 + toInt((time[0] ?? 1900) - 1900), toInt(time[1]), toInt(time[2]));
  return momentAt(toInt(time[3]) * 3600 + toInt(time[4]) * 60 + toInt(time[5]), days);
}

function written(moment: Moment, instant: number | undefined, format: string, name: string): string {
  const text = writerFor(format)(moment, instant);
  // What is beyond ASCII was copied from the format, so it takes as many bytes in both.
  const fits = text.length < SPARE_BYTES || text.length < upToNul(format).length + SPARE_BYTES;
  return fits ? text : fail(`${name}: unknown system failure`);
}

/** jq cuts the seconds towards zero but the fraction downwards, so before 1970 a fraction makes it a second late. */
export function gmtime(seconds: number): number[] {
  return brokenDown(checkedMoment(Math.trunc(seconds)), seconds - Math.floor(seconds));
}

export function localtime(seconds: number): number[] {
  const whole = Math.trunc(seconds);
  return brokenDown(checkedMoment(whole + offsetAt(whole)), seconds - Math.floor(seconds));
}

export function mktime(time: readonly number[]): number {
  const moment = normalised(time, 'mktime');
  const seconds = secondsOf(moment);
  // jq takes the last two seconds of 1969 for C's ways of saying that it failed.
  if (seconds === -1 || !fitsC(moment)) fail('invalid gmtime representation');
  return seconds === -2 ? fail('mktime not supported on this platform') : seconds;
}

export function strftime(time: readonly number[], format: string): string {
  return written(normalised(time, 'strftime/1'), undefined, format, 'strftime/1');
}

export function strflocaltime(time: readonly number[], format: string): string {
  const instant = instantOfClock(secondsOf(normalised(time, 'strflocaltime/1')));
  return written(momentAt(instant + offsetAt(instant)), instant, format, 'strflocaltime/1');
}

/** Text that is left over must start with white space, and becomes a ninth item. */
export function strptime(text: string, format: string): (number | string)[] {
  const seen = upToNul(text);
  const reading = readTime(seen, format);
  if (reading?.at === seen.length) return brokenDown(reading, 0);
  if (reading && isSpace(seen.charCodeAt(reading.at))) return [...brokenDown(reading, 0), seen.slice(reading.at)];
  return fail(`date "${seen}" does not match format "${upToNul(format)}"`);
}

/** `fromdate`. */
export function parseIsoSeconds(text: string): number {
  const seconds = readPlainIso(text);
  return seconds >= 0 || seconds < -2 ? seconds : mktime(strptime(text, ISO_FORMAT).slice(0, 8) as number[]);
}

/** `todate`. */
export function formatIsoSeconds(seconds: number): string {
  // Going through a broken-down time can round a fraction up to the next second.
  if (seconds < DAY && !Number.isInteger(seconds)) return strftime(gmtime(seconds), ISO_FORMAT);
  const moment = checkedMoment(Math.trunc(seconds));
  return moment.year >= 1000 && moment.year <= 9999 ? writePlainIso(moment) : writerFor(ISO_FORMAT)(moment, undefined);
}
