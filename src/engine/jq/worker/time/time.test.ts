import fc from 'fast-check';
import { loadJq } from 'jq-wasm';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { JqError } from '../jq-error.ts';
import {
  formatIsoSeconds,
  gmtime,
  localtime,
  mktime,
  parseIsoSeconds,
  strflocaltime,
  strftime,
  strptime,
} from './time.ts';

const jq = await loadJq();

function caught(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof JqError) return error.value;
    throw error;
  }
}

function expectAsJq(program, own, arbitrary) {
  const inputs = fc.sample(arbitrary, { seed: 1, numRuns: 2000 });
  const { stdout } = jq.raw(JSON.stringify(inputs), `map(try (${program}) catch .)`, ['-c']);
  expect(inputs.map((input) => caught(() => own(input)))).toEqual(JSON.parse(stdout));
}

beforeEach(() => {
  vi.stubEnv('TZ', 'UTC');
});
afterEach(() => {
  vi.unstubAllEnvs();
});

describe('agrees with jq on', () => {
  const seconds = fc.integer({ min: -1.2e11, max: 1e12 }).map((quarters) => quarters / 4);
  const fields = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 5, maxLength: 7 });
  const time = fc.tuple(fc.integer({ min: 1100, max: 9000 }), fields).map((parts) => parts.flat());
  const format = '%a %A %b %B %C %d %D %e %F %g %G %H %I %j %m %M %p %S %T %u %U %V %w %W %y %Y %%';
  const two = (most) => fc.nat(most).map((n) => String(n).padStart(2, '0'));
  const iso = fc.tuple(
    fc.integer({ min: 1000, max: 9999 }),
    two(13),
    two(32),
    two(24),
    two(60),
    two(59),
    fc.constantFrom('Z', 'Z', 'Z', '', 'Z ', '.5Z'),
  );

  it('gmtime', () => expectAsJq('gmtime', gmtime, seconds));
  it('todate', () => expectAsJq('todate', formatIsoSeconds, seconds));
  it('mktime', () => expectAsJq('mktime', mktime, time));
  it('strftime', () => expectAsJq(`strftime("${format}")`, (input) => strftime(input, format), seconds.map(gmtime)));
  it('fromdate', () =>
    expectAsJq(
      'fromdate',
      parseIsoSeconds,
      iso.map(([y, m, d, h, min, s, end]) => `${y}-${m}-${d}T${h}:${min}:${s}${end}`),
    ));
});

// jq-wasm has another C library, so these answers are from jq 1.8.2 on glibc 2.36.
describe('as with glibc', () => {
  it.each([
    ['%c|%x|%X|%r', 'Thu Mar  5 03:51:47 2015|03/05/15|03:51:47|03:51:47 AM'],
    ['%Z %z %s', 'GMT +0000 1425527507'],
    ['%k|%l|%P|%#p|%^a|%#b', ' 3| 3|am|am|THU|MAR'],
    ['%-d|%_m|%0e|%5Y|%-5j|%12F', '5| 3|05|02015|   64|  2015-03-05'],
    ['%Ey %Od %Ea %q %:z %', '15 05 %Ea %q %:z %'],
    ['%6z', '     +000000'],
    ['%200d', 'strftime/1: unknown system failure'],
  ])('writes %s', (format, expected) => {
    expect(caught(() => strftime([2015, 2, 5, 3, 51, 47], format))).toBe(expected);
  });

  it.each([
    ['10', '%H', [1900, 0, 0, 10, 0, 0, 8, 367]],
    ['10', '%j', [1900, 0, 0, 0, 0, 0, 8, 9]],
    ['2020', '%Y', [2020, 0, 0, 0, 0, 0, 2, -1]],
    ['2020 60', '%Y %j', [2020, 1, 29, 0, 0, 0, 6, 59]],
    ['2021 10 3', '%Y %U %w', [2021, 2, 10, 0, 0, 0, 3, 68]],
    ['2021 10 7', '%Y %W %u', [2021, 2, 14, 0, 0, 0, 0, 72]],
    ['2020-W10-3', '%G-W%V-%u', [1900, 0, 0, 0, 0, 0, 3, 367]],
    ['19 05', '%C %y', [1905, 0, 0, 0, 0, 0, 6, -1]],
    ['68', '%y', [2068, 0, 0, 0, 0, 0, 6, -1]],
    ['69', '%y', [1969, 0, 0, 0, 0, 0, 2, -1]],
    ['12:05 am', '%I:%M %p', [1900, 0, 0, 0, 5, 0, 8, 367]],
    ['1 PM', '%l %p', [1900, 0, 0, 13, 0, 0, 8, 367]],
    ['thursday MAR 5', '%a %B %e', [1900, 2, 5, 0, 0, 0, 4, 63]],
    ['Thu Mar  5 23:51:47 2015', '%c', [2015, 2, 5, 23, 51, 47, 4, 63]],
    ['02/31/15 23:59:61', '%D %T', [2015, 1, 31, 23, 59, 61, 2, 61]],
    ['10:00 +05:30', '%R %z', [1900, 0, 0, 10, 0, 0, 8, 367]],
    ['10:00 +5', '%R %z', 'date "10:00 +5" does not match format "%R %z"'],
    ['10 CEST rest', '%H %Z', [1900, 0, 0, 10, 0, 0, 8, 367, ' rest']],
    ['1425599507', '%s', [2015, 2, 5, 23, 51, 47, 4, 63]],
    ['2015-3-5', '%EY-%-m-%Od', [2015, 2, 5, 0, 0, 0, 4, 63]],
    ['215', '%m%d', [1900, 1, 15, 0, 0, 0, 4, 45]],
    ['2015x', '%Y', 'date "2015x" does not match format "%Y"'],
  ])('reads %s as %s', (text, format, expected) => {
    expect(caught(() => strptime(text, format))).toEqual(expected);
  });

  it.each([
    ['America/New_York', '2023-12-31 19:00 EST -0500', '2024-06-30 20:00 EDT -0400'],
    ['Europe/Berlin', '2024-01-01 01:00 CET +0100', '2024-07-01 02:00 CEST +0200'],
    ['Asia/Kolkata', '2024-01-01 05:30 IST +0530', '2024-07-01 05:30 IST +0530'],
    ['Australia/Sydney', '2024-01-01 11:00 AEDT +1100', '2024-07-01 10:00 AEST +1000'],
    ['America/Sao_Paulo', '2023-12-31 21:00 -03 -0300', '2024-06-30 21:00 -03 -0300'],
    ['Asia/Shanghai', '2024-01-01 08:00 CST +0800', '2024-07-01 08:00 CST +0800'],
  ])('tells the time in %s', (zone, january, july) => {
    vi.stubEnv('TZ', zone);
    expect([1704067200, 1719792000].map((seconds) => strflocaltime(localtime(seconds), '%F %R %Z %z'))).toEqual([
      january,
      july,
    ]);
  });

  it('carries fields that are out of range', () => {
    expect(strftime([2023, 13, 30, 25, -1, 61], '%a %F %T')).toBe('Sat 2024-03-02 01:00:01');
  });

  it('moves a time that the clocks skip', () => {
    vi.stubEnv('TZ', 'America/New_York');
    expect(strflocaltime([2024, 2, 10, 2, 30, 0], '%R %Z')).toBe('03:30 EDT');
  });

  it('goes to the ends of C’s years, and no further', () => {
    expect(formatIsoSeconds(6e16)).toBe('1901326280-05-29T10:40:00Z');
    expect(formatIsoSeconds(-7e10)).toBe('-249-10-15T19:33:20Z');
    for (const seconds of [1e17, Infinity, Number.NaN]) {
      expect(caught(() => gmtime(seconds))).toBe('error converting number of seconds since epoch to datetime');
    }
    expect(caught(() => mktime([1e10, 1e10, 1]))).toBe('invalid gmtime representation');
    expect(caught(() => mktime([2000, Number.NaN]))).toBe('mktime requires parsed datetime inputs');
  });

  it('refuses the last two seconds of 1969', () => {
    expect(caught(() => parseIsoSeconds('1969-12-31T23:59:59Z'))).toBe('invalid gmtime representation');
    expect(caught(() => parseIsoSeconds('1969-12-31T23:59:58Z'))).toBe('mktime not supported on this platform');
  });
});
