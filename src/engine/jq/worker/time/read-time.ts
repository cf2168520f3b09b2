// strptime as glibc has it, in the C locale.
import { daysOf, fitsC, MONTHS, type Moment, momentAt, WEEKDAYS, weekdayOf } from './calendar.ts';
import { cachedByFormat, SHORTHANDS } from './formats.ts';
import { offsetAt } from './zone.ts';

/** What jq leaves in the fields that nothing sets. */
const NO_WEEKDAY = 8;
const NO_YEARDAY = 367;

export const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

/** A text being read, and what it has said so far. */
export class Reading implements Moment {
  readonly text: string;
  at = 0;
  year = 1900;
  month = 0;
  day = 0;
  hour = 0;
  minute = 0;
  second = 0;
  weekday = NO_WEEKDAY;
  yearday = NO_YEARDAY;
  century: number | undefined;
  week: { number: number; firstWeekday: number } | undefined;
  hasYear = false;
  hasMonth = false;
  hasDay = false;
  hasWeekday = false;
  hasYearday = false;
  isYearShort = false;
  isTwelveHour = false;
  isAfternoon = false;

  constructor(text: string) {
    this.text = text;
  }
}

/** Gives false if the text does not fit. */
type Step = (reading: Reading) => boolean;
type Store = (reading: Reading, value: number) => void;

function skipSpace(reading: Reading): boolean {
  while (isSpace(reading.text.charCodeAt(reading.at))) reading.at++;
  return true;
}

/** Stops early at a digit that could only make it too large: as a month, "21" is 2. */
function number(least: number, most: number, store?: Store): Step {
  const width = String(most).length;
  return (reading) => {
    skipSpace(reading);
    const { text, at: start } = reading;
    let value = 0;
    let at = start;
    for (; at < start + width && value * 10 <= most; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (!(digit >= 0 && digit <= 9)) break;
      value = value * 10 + digit;
    }
    if (at === start || value < least || value > most) return false;
    reading.at = at;
    store?.(reading, value);
    return true;
  };
}

/** The expression must be sticky. */
function matching(expression: RegExp, use?: (reading: Reading, found: string) => boolean): Step {
  return (reading) => {
    expression.lastIndex = reading.at;
    if (!expression.test(reading.text)) return false;
    const start = reading.at;
    reading.at = expression.lastIndex;
    return use?.(reading, reading.text.slice(start, reading.at)) ?? true;
  };
}

/** In any case, in full or by its first three letters. */
function name(names: readonly string[], store: Store): Step {
  const short = names.map((full) => full.slice(0, 3).toLowerCase());
  return matching(new RegExp([...names, ...short].join('|'), 'iy'), (reading, found) => {
    store(reading, short.indexOf(found.slice(0, 3).toLowerCase()));
    return true;
  });
}

const storeWeekday: Store = (reading, value) => {
  reading.weekday = value % 7;
  reading.hasWeekday = true;
};
const storeMonth: Store = (reading, value) => {
  reading.month = value;
  reading.hasMonth = true;
};
const weekFrom = (firstWeekday: number) =>
  number(0, 53, (reading, value) => {
    reading.week = { number: value, firstWeekday: Math.min(firstWeekday, reading.week?.firstWeekday ?? 1) };
  });
const hour = (isTwelveHour: boolean) =>
  number(isTwelveHour ? 1 : 0, isTwelveHour ? 12 : 23, (reading, value) => {
    reading.hour = isTwelveHour ? value % 12 : value;
    reading.isTwelveHour = isTwelveHour;
  });
const year = (isShort: boolean) =>
  number(0, isShort ? 99 : 9999, (reading, value) => {
    reading.year = isShort ? value + (value < 69 ? 2000 : 1900) : value;
    reading.isYearShort = isShort;
    reading.hasYear = true;
  });

const STEPS: Record<string, Step> = {
  a: name(WEEKDAYS, storeWeekday),
  b: name(MONTHS, storeMonth),
  C: number(0, 99, (reading, value) => {
    reading.century = value;
    reading.hasYear = true;
  }),
  d: number(1, 31, (reading, value) => {
    reading.day = value;
    reading.hasDay = true;
  }),
  H: hour(false),
  I: hour(true),
  j: number(1, 366, (reading, value) => {
    reading.yearday = value - 1;
    reading.hasYearday = true;
  }),
  m: number(1, 12, (reading, value) => storeMonth(reading, value - 1)),
  M: number(0, 59, (reading, value) => {
    reading.minute = value;
  }),
  n: skipSpace,
  p: name(['AM', 'PM'], (reading, value) => {
    reading.isAfternoon = value === 1;
  }),
  s: matching(/\d+/y, (reading, digits) => {
    const seconds = Number(digits);
    return fitsC(Object.assign(reading, momentAt(seconds + offsetAt(seconds))));
  }),
  S: number(0, 61, (reading, value) => {
    reading.second = value;
  }),
  u: number(1, 7, storeWeekday),
  U: weekFrom(0),
  w: number(0, 6, storeWeekday),
  W: weekFrom(1),
  y: year(true),
  Y: year(false),
  '%': matching(/%/y),
  // These are read and then ignored: an offset does not move the time.
  g: number(0, 99),
  G: matching(/\d+/y),
  V: number(0, 53),
  z: matching(/[ \t-\r]*(?:Z|[+-]\d\d(?::?[0-5]\d|(?!:?\d)))/y),
  Z: matching(/[ \t-\r]*[^ \t-\r]*/y),
};

const SYNONYMS: Record<string, string> = { A: 'a', B: 'b', h: 'b', e: 'd', k: 'H', l: 'I', t: 'n' };
const MODIFIABLE: Record<string, string> = { E: 'cCxXyY', O: 'bBdehHImMSUVwWy' };

function literal(code: number): Step {
  return isSpace(code) ? skipSpace : (reading) => reading.text.charCodeAt(reading.at++) === code;
}

function compile(format: string): Step[] {
  return [...format.matchAll(/%[-_0^#]*\d*([EO]?)(.?)|./gs)].flatMap(([whole, modifier, letter]) => {
    if (letter === undefined) return literal(whole.charCodeAt(0));
    if (modifier && !MODIFIABLE[modifier]?.includes(letter)) return () => false;
    const shorthand = SHORTHANDS[letter];
    return shorthand ? compile(shorthand) : (STEPS[SYNONYMS[letter] ?? letter] ?? (() => false));
  });
}

const stepsFor = cachedByFormat(compile);

function fillFromYearday(reading: Reading): void {
  const start = daysOf(reading.year, 0, 1);
  const { year, month, day } = momentAt(0, start + reading.yearday);
  // A day outside the year is kept as a day outside January or December.
  const [ownMonth, ownDay] =
    year === reading.year ? [month, day] : year < reading.year ? [0, reading.yearday + 1] : [11, 31 + day];
  if (!reading.hasMonth) reading.month = ownMonth;
  if (!reading.hasDay) reading.day = ownDay;
}

/** Works out the fields that follow from those that were read. */
function complete(reading: Reading): void {
  const { century, week } = reading;
  if (reading.isTwelveHour && reading.isAfternoon) reading.hour += 12;
  if (century !== undefined) reading.year = century * 100 + (reading.isYearShort ? reading.year % 100 : 0);
  const newYear = daysOf(reading.year, 0, 1);
  if (reading.hasYear || reading.hasMonth || reading.hasDay) {
    if (reading.hasYearday && !reading.hasWeekday) fillFromYearday(reading);
    const days = daysOf(reading.year, reading.month, reading.day);
    if (!reading.hasWeekday) reading.weekday = weekdayOf(days);
    if (!reading.hasYearday) reading.yearday = days - newYear;
  }
  if (!week || !reading.hasWeekday) return;
  if (!reading.hasYearday) {
    const firstWeek = (7 + week.firstWeekday - weekdayOf(newYear)) % 7;
    reading.yearday = firstWeek + 7 * (week.number - 1) + ((reading.weekday - week.firstWeekday + 7) % 7);
  }
  fillFromYearday(reading);
}

export function readTime(text: string, format: string): Reading | undefined {
  const reading = new Reading(text);
  for (const step of stepsFor(format)) if (!step(reading)) return undefined;
  complete(reading);
  return reading;
}
