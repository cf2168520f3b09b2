import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openText } from '../../engine/query/testing/compare-with-jq.ts';
import { openTable } from '../../engine/table/open-table.ts';
import { createInlineEngine } from '../../engine/testing/inline-engine.ts';
import { drawableColumns, readChart } from './chart-data.ts';
import { linesOf } from './chart-lines.ts';
import { scaleFor } from './chart-scale.ts';
import { onTimeAxis, timeTicks } from './chart-times.ts';

const engine = createInlineEngine();

/** Each record is a first key, a second, and a number. */
async function chartOf(records, name, { by = [[0], [1]], mostPoints = undefined } = {}) {
  const document = await openText(engine, typeof records === 'string' ? records : JSON.stringify(records));
  const group = { by, aggregates: [2, 1].map((item) => ({ take: 'max', path: [item] })) };
  const view = await openTable(engine, document, document.root, { group });
  const choices = drawableColumns(view.columns, group);
  const drawn = choices.find((column) => column.name === name);
  const data = await readChart(view, group, drawn, { mostPoints });
  await view.close();
  const { stops, lines } = linesOf(data);
  return { data, choices, xs: stops.map(({ x }) => x), lines: lines.map(({ values }) => values) };
}

const RECORDS = '[[1,"a",-2],[1.0,"b",5],[2,"b",null],[5,"b","7"],[5,"a",0]]';

test('a second key makes series, with gaps where there is no number', async () => {
  const { choices, xs, lines, data } = await chartOf(RECORDS, 'max of 2');
  expect(choices.map(({ name }) => name)).toEqual(['count', 'max of 2']);
  expect(data.points.map(({ text }) => text)).toEqual(['-2', '5', 'null', '0', '"7"']);
  expect(xs).toEqual([0, 0.25, 1]);
  expect(lines).toEqual([
    [5, undefined, undefined],
    [-2, undefined, 0],
  ]);
});

test('no group is a count of 0, unless it may be among those left out', async () => {
  expect((await chartOf(RECORDS, 'count')).lines[1]).toEqual([1, 0, 1]);
  const { data, lines } = await chartOf(RECORDS, 'count', { mostPoints: 4 });
  expect([data.points.length, data.groupCount, lines[0]]).toEqual([4, 5, [1, undefined, 1]]);
});

test.each([
  [
    ['2026-01-01', '2026-01-02', '2026-01-05T00:00:00Z'],
    [0, 0.25, 1],
  ],
  [
    [null, 1, 9],
    [0, 0.5, 1],
  ],
  [['a'], [0.5]],
  [['1', '2'].map((end) => 'x'.repeat(999) + end), [0, 1]],
])('keys are placed along the line (%#)', async (keys, expected) => {
  const records = keys.map((key) => [key]);
  expect((await chartOf(records, 'count', { by: [[0]] })).xs).toEqual(expected);
});

test('the series with the most records get the colours', async () => {
  const records = Array.from({ length: 12 }, (_, series) => Array(series + 1).fill([0, series, 1])).flat();
  const { data, lines } = await chartOf(records, 'count');
  expect(lines.flat()).toEqual([12, 11, 10, 9, 8, 7, 6, 5]);
  expect(data.points.filter(({ series }) => !series.colour).length).toBe(4);
});

test('an axis has round ticks, and holds zero and every value', () => {
  const labelsFor = (...values) => scaleFor(values).ticks.map(({ label }) => label);
  expect(labelsFor(-1200, undefined, 2600)).toEqual(['-2k', '-1k', '0', '1k', '2k', '3k']);
  expect(labelsFor(0.39)).toEqual(['0', '0.1', '0.2', '0.3', '0.4']);
  expect(labelsFor(undefined)).toEqual(['0', '1']);
  const property = fc.property(fc.array(fc.double({ noNaN: true, noDefaultInfinity: true })), (values) => {
    const { ticks, place } = scaleFor(values);
    expect(ticks.length).toBeLessThan(9);
    for (const value of [0, ...values]) expect(place(value)).toSatisfy((at) => at >= 0 && at <= 1);
  });
  fc.assert(property, { seed: 1 });
});

test('a line over time leaves out the groups of no time and of one that was never set', async () => {
  const hours = Array.from({ length: 13 }, (_, hour) => new Date(Date.UTC(2026, 0, 1, hour + 1)).toISOString());
  const records = [null, '1970-01-01T00:00:00Z', ...hours].map((time) => [time, 0, 1]);
  const { data } = await chartOf(records, 'count', { by: [[0]] });
  const { stops } = linesOf(onTimeAxis(data));
  expect(stops.map(({ key }) => key.text)).toEqual(hours);
  expect(timeTicks(stops, 'utc')).toEqual(['01:00', '04:00', '07:00', '10:00', '13:00']);
  expect(timeTicks(stops.toReversed(), 'utc')).toBeUndefined();
});
