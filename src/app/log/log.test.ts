import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { cellOf } from '../../engine/table/shared/cell.ts';
import { DAY, HOUR, MINUTE } from '../../engine/table/shared/time-counts.ts';
import { guessLevels, levelOf } from './levels.ts';
import { barsOf, extentOf, ticksOf, zoomedOut } from './time-bars.ts';
import { formatInstant, formatRange, parseInstant, withTimeShown } from './time-text.ts';

const at = Date.parse;
const NOON = at('2024-05-01T12:00:00Z');

beforeAll(() => vi.stubEnv('TZ', 'America/New_York'));
afterAll(() => vi.unstubAllEnvs());

describe('times as text', () => {
  test.each([
    ['"2024-05-01T14:00:00.5+02:00"', 'utc', '2024-05-01 12:00:00.500'],
    ['"2024-05-01T12:00:00.000123456Z"', 'local', '2024-05-01 08:00:00.000123'],
    ['"2024-01-01T00:00:00Z"', 'local', '2023-12-31 19:00:00'],
    ['"Wed, 01 May 2024 14:00:00 +0200 (CEST)"', 'utc', '2024-05-01 12:00:00'],
    ['"web-1 | 2024-05-01T14:00:00+02:00 INFO"', 'utc', 'web-1 | 2024-05-01 12:00:00 INFO'],
    ['-1.5', 'utc', '1969-12-31 23:59:58.500'],
    ['1714564800', 'written', undefined],
    ['"2024-05-01"', 'local', undefined],
  ])('%s is shown in %s as %s', (json, display, text) => {
    expect(withTimeShown(cellOf(json, false), { unit: 'any', digits: 0 }, display)).toBe(text);
  });

  test('a typed time is in the shown zone, unless it names one', () => {
    expect(parseInstant('2024-05-01 08:00', 'local')).toBe(NOON);
    expect(parseInstant('2024-05-01 12:00Z', 'local')).toBe(NOON);
    expect(parseInstant('2024-05-01', 'utc')).toBe(NOON - 12 * HOUR);
    expect(parseInstant('2024-05-01 8:00', 'utc')).toBeUndefined();
    // The clocks went forward at 07:00 UTC.
    for (const instant of [at('2024-03-10T06:30:00Z'), at('2024-03-10T07:30:00.001Z')]) {
      expect(parseInstant(formatInstant(instant, 'local'), 'local')).toBe(instant);
    }
  });

  test('a range leaves out what its ends share', () => {
    expect(formatRange({ from: NOON, to: NOON + 5 * MINUTE }, 'utc')).toBe('2024-05-01 12:00 to 12:05');
    expect(formatRange({ from: NOON, to: NOON + DAY + 1 }, 'utc')).toBe(
      '2024-05-01 12:00:00 to 2024-05-02 12:00:00.001',
    );
    expect(formatRange({ from: NOON - 12 * HOUR, to: NOON + 12 * HOUR }, 'utc')).toBe('2024-05-01 to 2024-05-02');
  });
});

describe('bars', () => {
  const hourly = (instants) => ({ width: HOUR, series: new Map([['a', new Map(instants.map((t) => [t / HOUR, 1]))]]) });
  const twoDays = Array.from({ length: 48 }, (_, hour) => NOON + hour * HOUR);

  test('a day starts at midnight of the shown clock', () => {
    const counts = hourly(twoDays);
    const chart = barsOf(counts, extentOf(counts), 3, 'local');
    expect(chart.bars.map(({ from, count }) => [formatInstant(from, 'local'), count])).toEqual([
      ['2024-05-01 00:00:00', 16],
      ['2024-05-02 00:00:00', 24],
      ['2024-05-03 00:00:00', 8],
    ]);
    expect(ticksOf(chart, 9, 'local').map(({ text }) => text)).toEqual(['2024-05-01', '2024-05-02', '2024-05-03']);
  });

  test('a time that was never set is counted, but does not squeeze the rest', () => {
    const counts = hourly([0, at('0001-01-01T00:00:00Z'), ...twoDays]);
    expect(extentOf(counts)).toEqual({ from: NOON, to: NOON + 2 * DAY });
    expect(barsOf(counts, extentOf(counts), 100, 'utc')).toMatchObject({ width: HOUR, strays: 2 });
  });

  test('the bars at the ends of a filter reach no further than it does', () => {
    const range = { from: NOON + MINUTE, to: NOON + 150 * MINUTE };
    const { bars } = barsOf(hourly(twoDays.slice(0, 3)), { ...range, isFilter: true }, 9, 'utc');
    expect([bars[0].from, bars.at(-1).to]).toEqual([range.from, range.to]);
  });

  test('zooming out widens the range until it is the whole', () => {
    const whole = { from: NOON, to: NOON + DAY };
    const once = zoomedOut({ from: NOON, to: NOON + 2 * HOUR }, whole);
    expect(once).toEqual({ from: NOON, to: NOON + 8 * HOUR });
    expect(zoomedOut(once, whole)).toBeUndefined();
  });
});

test.each([
  ['level', ['"INFO"', '"Warning"', '"crit"'], true, ['info', 'warn', 'fatal']],
  ['level', ['30', '40', '50'], true, ['info', 'warn', 'error']],
  ['levelno', ['20', '30', '40'], true, ['info', 'warn', 'error']],
  ['PRIORITY', ['"6"', '"3"', '"0"'], true, ['info', 'error', 'fatal']],
  ['severityNumber', ['9', '13', '18'], true, ['info', 'warn', 'error']],
  ['level', ['200', '400'], true, ['info', 'error']],
  ['level', ['-4', '0', '8'], true, ['debug', 'info', 'error']],
  ['s', ['"I"', '"W"'], true, ['info', 'warn']],
  ['level', ['3', '4'], false, undefined],
  ['priority', ['1', '2'], true, undefined],
  ['level', ['"easy"', '"hard"'], true, undefined],
  ['status', ['"error"'], true, undefined],
])('the levels of %s %j, with times %s, are %j', (name, jsons, hasTimes, levels) => {
  const cells = jsons.map((json) => cellOf(json, false));
  const guess = guessLevels([name], cells, hasTimes);
  expect(guess && cells.map(({ text }) => levelOf(text, guess.scale))).toEqual(levels);
});
