// The runtime's time zone. An offset is in seconds east of Greenwich.
import { DAY, DAYS_IN_CYCLE, daysOf } from './calendar.ts';

const CYCLE = DAYS_IN_CYCLE * DAY;
/** Far enough out for every zone's rules to repeat, and within the range of a Date. */
const FAR = 10 * CYCLE;

const dateAt = (seconds: number): Date =>
  new Date(1000 * (Math.abs(seconds) < FAR ? seconds : Math.sign(seconds) * FAR + (seconds % CYCLE)));

export function offsetAt(seconds: number): number {
  const date = dateAt(seconds);
  // `getTimezoneOffset` drops the odd seconds that zones once had.
  const days = daysOf(date.getFullYear(), date.getMonth(), date.getDate());
  return days * DAY + date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds() - date.getTime() / 1000;
}

/** The offset without daylight saving. */
export function standardOffsetAt(seconds: number): number {
  const own = offsetAt(seconds);
  const around = [1, 2, 3].map((quarters) => quarters * 91 * DAY);
  const earlier = Math.min(...around.map((span) => offsetAt(seconds - span)));
  const later = Math.min(...around.map((span) => offsetAt(seconds + span)));
  return Math.min(own, Math.max(earlier, later));
}

/** When the clocks show this. A time that they skip is taken as if they had not been put forward yet. */
export function instantOfClock(clock: number): number {
  const first = offsetAt(clock - offsetAt(clock));
  return clock - Math.min(first, offsetAt(clock - first));
}

/** Each knows the abbreviations of its own part of the world. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-HK', 'ja-JP', 'id-ID'];

/** Those that no locale gives, by the start of the English name. */
const ABBREVIATIONS = Object.entries({
  China: 'CST',
  Korean: 'KST',
  Moscow: 'MSK',
  Pakistan: 'PKT',
  Philippine: 'PST',
  Taipei: 'CST',
  Taiwan: 'CST',
  'Israel Standard': 'IST',
  'Israel Daylight': 'IDT',
  Irish: 'IST',
});

function nameIn(locale: string, timeZoneName: 'short' | 'long', date: Date): string {
  const parts = new Intl.DateTimeFormat(locale, { timeZoneName }).formatToParts(date);
  return parts.find((part) => part.type === 'timeZoneName')?.value ?? '';
}

function lookUpName(date: Date, offset: number): string {
  const long = nameIn('en-US', 'long', date);
  const listed = ABBREVIATIONS.find(([start]) => long.startsWith(start));
  if (listed) return listed[1];
  for (const locale of LOCALES) {
    const name = nameIn(locale, 'short', date);
    // The zone database has numbers for the Gulf and Singapore.
    if (/^[A-Z]+$/.test(name) && name !== 'GST' && name !== 'SGT') return name;
  }
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  return (offset < 0 ? '-' : '+') + (minutes % 60 ? digits : digits.slice(0, 2));
}

const names = new Map<string, string>();

/** Such as "CEST", or "+03" for a zone that has none. */
export function zoneNameAt(seconds: number): string {
  const date = dateAt(seconds);
  // What follows "12:00:00" tells the zones apart, and is far quicker to get than Intl's answer.
  const key = date.toTimeString().slice(8);
  const name = names.get(key) ?? lookUpName(date, offsetAt(seconds));
  names.set(key, name);
  return name;
}
