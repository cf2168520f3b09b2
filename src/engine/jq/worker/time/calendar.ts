// The Gregorian calendar by arithmetic, since jq's years go far beyond those of a Date.

export const DAY = 86_400;
/** The calendar repeats after 400 years, weekdays included. */
export const DAYS_IN_CYCLE = 146_097;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const DAYS_TO_EPOCH = 719_468;

export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** Months, weekdays (from Sunday) and days of the year count from 0. */
export interface Moment {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  weekday: number;
  yearday: number;
}

export const modulo = (value: number, size: number): number => value - Math.floor(value / size) * size;
export const daysInYear = (year: number): number =>
  year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 366 : 365;
export const weekdayOf = (days: number): number => modulo(days + 4, 7);

/** Days since 1970. The month and the day may be out of their ranges. */
export function daysOf(year: number, month: number, day: number): number {
  const years = Math.floor((month - 2) / 12);
  const fromMarch = month - 2 - 12 * years;
  const y = year + years;
  const leapDays = Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400);
  return 365 * y + leapDays + Math.floor((153 * fromMarch + 2) / 5) + day - 1 - DAYS_TO_EPOCH;
}

/** The moment that is a whole number of seconds, of any size, after the start of a day. */
export function momentAt(seconds: number, fromDay = 0): Moment {
  // The remainder is exact even where the seconds are beyond 2^53.
  const inDay = modulo(seconds % DAY, DAY) | 0;
  const days = fromDay + Math.round((seconds - inDay) / DAY);
  let year = 1970 + Math.floor((days * 400) / DAYS_IN_CYCLE);
  let yearday = days - daysOf(year, 0, 1);
  if (yearday < 0) yearday += daysInYear(--year);
  else if (yearday >= daysInYear(year)) yearday -= daysInYear(year++);
  const sinceMarch = yearday - (daysInYear(year) - 306);
  const fromMarch = Math.floor((5 * sinceMarch + 2) / 153);
  return {
    year,
    month: sinceMarch >= 0 ? fromMarch + 2 : yearday < 31 ? 0 : 1,
    day: 1 + (sinceMarch >= 0 ? sinceMarch - Math.floor((153 * fromMarch + 2) / 5) : yearday % 31),
    hour: (inDay / 3600) | 0,
    minute: ((inDay / 60) | 0) % 60,
    second: inDay % 60,
    weekday: weekdayOf(days),
    yearday,
  };
}

export function secondsOf({ year, month, day, hour, minute, second }: Moment): number {
  return daysOf(year, month, day) * DAY + (hour * 3600 + minute * 60 + second);
}

/** C keeps the years since 1900 in an int. */
export const fitsC = ({ year }: Moment): boolean => year - 1900 >= -(2 ** 31) && year - 1900 < 2 ** 31;
