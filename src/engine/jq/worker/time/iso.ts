// Quick ways to and from "2015-03-05T23:51:47Z", which is most of what queries do with times.
import { DAY, daysOf, type Moment } from './calendar.ts';

export const ISO_FORMAT = '%Y-%m-%dT%H:%M:%SZ';

const [ZERO, HYPHEN, COLON, T, Z] = [48, 45, 58, 84, 90];

/** NaN if they are not digits. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : Number.NaN;
}

/** NaN for anything but the plain form. */
export function readPlainIso(text: string): number {
  const isShaped =
    text.length === 20 &&
    text.charCodeAt(4) === HYPHEN &&
    text.charCodeAt(7) === HYPHEN &&
    text.charCodeAt(10) === T &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON &&
    text.charCodeAt(19) === Z;
  if (!isShaped) return Number.NaN;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);
  const isInRange = month >= 1 && month <= 12 && day >= 1 && day <= 31 && hour < 24 && minute < 60 && second < 60;
  return isInRange ? daysOf(year, month - 1, day) * DAY + hour * 3600 + minute * 60 + second : Number.NaN;
}

const tens = (value: number): number => ZERO + (((value / 10) | 0) % 10);
const ones = (value: number): number => ZERO + (value % 10);

/** For a year of four digits. One call makes a flat string, where joining would make a rope. */
export function writePlainIso({ year, month, day, hour, minute, second }: Moment): string {
  const century = (year / 100) | 0;
  // biome-ignore format: a line for each field
  return String.fromCharCode(
    tens(century), ones(century), tens(year), ones(year), HYPHEN,
    tens(month + 1), ones(month + 1), HYPHEN,
    tens(day), ones(day), T,
    tens(hour), ones(hour), COLON,
    tens(minute), ones(minute), COLON,
    tens(second), ones(second), Z,
  );
}
