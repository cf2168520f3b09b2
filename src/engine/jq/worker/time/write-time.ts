// strftime as glibc has it, in the C locale.
import { daysInYear, MONTHS, type Moment, modulo, secondsOf, WEEKDAYS } from './calendar.ts';
import { cachedByFormat, SHORTHANDS } from './formats.ts';
import { standardOffsetAt, zoneNameAt } from './zone.ts';

/** `instant` is the seconds since 1970 of a local moment. A moment in UTC has none. */
type Field<Value> = (moment: Moment, instant: number | undefined) => Value;
type Writer = Field<string>;

const twelveHour = ({ hour }: Moment): number => hour % 12 || 12;
const sinceMonday = ({ weekday }: Moment): number => (weekday + 6) % 7;

/** A week belongs to the year of its Thursday. */
function isoWeek(moment: Moment): { year: number; week: number } {
  let { year } = moment;
  let thursday = moment.yearday - sinceMonday(moment) + 3;
  if (thursday < 0) thursday += daysInYear(--year);
  else if (thursday >= daysInYear(year)) thursday -= daysInYear(year++);
  return { year, week: Math.floor(thursday / 7) + 1 };
}

/** Each with its usual width, and `_` if that is filled with spaces. */
const NUMBERS: Record<string, [Field<number>, number, '_'?]> = {
  C: [({ year }) => Math.floor(year / 100), 1],
  d: [({ day }) => day, 2],
  e: [({ day }) => day, 2, '_'],
  g: [(moment) => modulo(isoWeek(moment).year, 100), 2],
  G: [(moment) => isoWeek(moment).year, 1],
  H: [({ hour }) => hour, 2],
  I: [twelveHour, 2],
  j: [({ yearday }) => yearday + 1, 3],
  k: [({ hour }) => hour, 2, '_'],
  l: [twelveHour, 2, '_'],
  m: [({ month }) => month + 1, 2],
  M: [({ minute }) => minute, 2],
  S: [({ second }) => second, 2],
  u: [(moment) => sinceMonday(moment) + 1, 1],
  U: [({ yearday, weekday }) => Math.floor((yearday - weekday + 7) / 7), 2],
  V: [(moment) => isoWeek(moment).week, 2],
  w: [({ weekday }) => weekday, 1],
  W: [(moment) => Math.floor((moment.yearday - sinceMonday(moment) + 7) / 7), 2],
  y: [({ year }) => modulo(year, 100), 2],
  Y: [({ year }) => year, 1],
};

/** C takes even a moment in UTC for a local one here, without daylight saving. */
function epochSeconds(moment: Moment, instant: number | undefined): string {
  const clock = secondsOf(moment);
  return String(instant ?? clock - standardOffsetAt(clock));
}

const shortMonth: Writer = ({ month }) => MONTHS[month]?.slice(0, 3) ?? '?';

const TEXTS: Record<string, Writer> = {
  a: ({ weekday }) => WEEKDAYS[weekday]?.slice(0, 3) ?? '?',
  A: ({ weekday }) => WEEKDAYS[weekday] ?? '?',
  b: shortMonth,
  B: ({ month }) => MONTHS[month] ?? '?',
  h: shortMonth,
  n: () => '\n',
  p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  P: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  s: epochSeconds,
  t: () => '\t',
  Z: (_, instant) => (instant === undefined ? 'GMT' : zoneNameAt(instant)),
  '%': () => '%',
};

/** The conversions that a modifier may come before. It changes nothing in this locale. */
const MODIFIABLE: Record<string, string> = { E: 'cCnpPrRstTuxXyYzZ%', O: 'bBCdegGhHIjklmMnpPrRsStTuUVwWyzZ%' };

/** Wider than any result that jq has room for. */
const WIDEST = 2 ** 20;

function padNumber(value: number, digits: number, pad: string, width: number): string {
  const text = String(value);
  if (pad === '-') return text.padStart(width);
  const size = Math.max(digits, width);
  if (pad === '_') return text.padStart(size);
  return value < 0 ? `-${text.slice(1).padStart(size - 1, '0')}` : text.padStart(size, '0');
}

function offsetWriter(pad: string, width: number): Writer {
  return (moment, instant) => {
    const offset = instant === undefined ? 0 : secondsOf(moment) - instant;
    const minutes = Math.floor(Math.abs(offset) / 60);
    const sign = (offset < 0 ? '-' : '+').padStart(width, pad === '0' ? '0' : ' ');
    return sign + padNumber(Math.floor(minutes / 60) * 100 + (minutes % 60), 4, pad, width);
  };
}

function caseChange(letter: string, flags: string): (text: string) => string {
  const swaps = flags.includes('#');
  if (letter === 'P' || (swaps && (letter === 'p' || letter === 'Z'))) return (text) => text.toLowerCase();
  if (!flags.includes('^') && !(swaps && /[aAbBh]/.test(letter))) return (text) => text;
  return (text) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

function conversionWriter([whole, flags = '', digits, modifier, letter = '']: RegExpMatchArray): Writer {
  const pad = flags.replace(/[#^]/g, '').slice(-1);
  const width = Math.min(Number(digits), WIDEST);
  const isAllowed = !modifier || MODIFIABLE[modifier]?.includes(letter);
  const number = isAllowed && NUMBERS[letter];
  if (number) {
    const [field, size, usualPad = '0'] = number;
    return (moment, instant) => padNumber(field(moment, instant), size, pad || usualPad, width);
  }
  if (letter === 'z') return offsetWriter(pad, width);
  const shorthand = SHORTHANDS[letter];
  const known = isAllowed ? (shorthand ? compile(shorthand) : TEXTS[letter]) : undefined;
  const write = known ?? (() => whole);
  if (!flags && !digits) return write;
  const changeCase = caseChange(known || /[bh]/.test(letter) ? letter : '', flags);
  return (moment, instant) => changeCase(write(moment, instant)).padStart(width, pad === '0' ? '0' : ' ');
}

function compile(format: string): Writer {
  const writers = [...format.matchAll(/%([-_0^#]*)(\d*)([EO]?)(.?)|[^%]+/gs)].map((piece): Writer => {
    const [whole] = piece;
    return whole.startsWith('%') ? conversionWriter(piece) : () => whole;
  });
  return (moment, instant) => {
    let text = '';
    for (const write of writers) text += write(moment, instant);
    return text;
  };
}

export const writerFor = cachedByFormat(compile);
