import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { INSTANT_IN_JQ, readInstant } from '../jq/shared/instant.ts';
import { runQuery } from '../query/run-query.ts';
import { collect, openText } from '../query/testing/compare-with-jq.ts';
import { runRealJq } from '../query/testing/real-jq.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { openTable } from './open-table.ts';
import { cellOf } from './shared/cell.ts';
import { guessTimeUnit, timeIn, timeRank } from './shared/times.ts';
import { definitionsFor, tableProgram } from './table-program.ts';

const engine = createInlineEngine();
const valuesIn = (lines) => lines.trim().split('\n').map(JSON.parse);

/** The instants of some JSON values, by the kernel, the evaluator, the shown jq in Lode, and that in real jq. */
async function everyReading(jsons) {
  const text = `[${jsons}]`;
  const document = await openText(engine, text);
  const inLode = async (program) => valuesIn((await collect(runQuery(engine, document, program))).output);
  return {
    kernel: await inLode(`${INSTANT_IN_JQ} .[] | instant`),
    evaluator: await inLode('.[] | tojson | fromjson | _instant'),
    // Anywhere but at the start, the definition is run as it is written.
    shown: await inLode(`. | ${INSTANT_IN_JQ} .[] | instant`),
    real: valuesIn((await runRealJq(`${INSTANT_IN_JQ} .[] | instant`, text)).stdout),
  };
}

async function expectInstants(jsons, instants) {
  const readings = await everyReading(jsons);
  for (const [reader, found] of Object.entries(readings)) {
    const wrong = jsons.flatMap((json, at) => (found[at] === instants[at] ? [] : [[json, found[at], instants[at]]]));
    expect(wrong, reader).toEqual([]);
  }
}

const MAY = Date.parse('2024-05-01T10:00:00Z');

test('every form of a time gives its instant', () => {
  const cases = [
    ['"2024-05-01T10:00:00Z"', MAY],
    ['"2024-05-01t12:00:00.25+02:00"', MAY + 250],
    ['"2024-05-01 04:30:00,001-0530"', MAY + 1],
    ['"2024-05-01T19:00+09"', MAY],
    ['"2024-05-01T10:00:00.999999999Z"', MAY + 999.999],
    ['"2024-05-01 12:00:00 +0200 CEST"', MAY],
    ['"2024-05-01 12:00:00 GMT+02:00"', MAY],
    ['"2024\\/05\\/01 10:00:00"', MAY],
    ['"20240501T100000Z"', MAY],
    ['"2024-05-01"', MAY - 36e6],
    ['"Wed, 1 May 2024 10:00:00 GMT"', MAY],
    ['"01 MAY 2024 06:00 EDT"', MAY],
    ['"Wed, 01 May 2024 02:00:00 PST"', MAY],
    ['"10.0.0.1 - - [01/May/2024:03:00:00 -0700]"', MAY],
    ['"web-1 | 2024-05-01 10:00:00 ESTABLISHED"', MAY],
    ['"0001-01-01T00:00:00Z"', Date.parse('0001-01-01T00:00:00Z')],
    ['"1969-12-31T23:59:59Z"', -1000],
    ['1714557600', MAY],
    ['1714557600.123', MAY + 123],
    ['1.7145576e12', MAY],
    ['1714557600000500', MAY + 0.5],
    ['1714557600000000000', MAY],
    ['"1714557600000000"', MAY],
    ['"[1714557600.5] INFO"', MAY + 500],
    ...['"2024-13-01"', '"2024-05-01T25:00"', '"12024-05-01"', '"20240501"', '"1714557600x"'].map((json) => [
      json,
      null,
    ]),
    ...['1e20', '1e999', 'true', 'null', '""', '["2024-05-01"]'].map((json) => [json, null]),
  ];
  return expectInstants(
    cases.map(([json]) => json),
    cases.map(([, instant]) => instant),
  );
});

test('any date that JavaScript writes is read back', () => {
  const dates = fc.sample(fc.date({ min: new Date('0100'), max: new Date('9999'), noInvalidDate: true }), {
    seed: 1,
    numRuns: 300,
  });
  const texts = dates.flatMap((date) => [date.toISOString(), date.toUTCString()]);
  return expectInstants(
    texts.map((text) => JSON.stringify(text)),
    texts.map(Date.parse),
  );
});

test('all readers agree on text that is nearly a time', () => {
  const piece = fc.constantFrom(...'0 1 9 12 30 60 2024 - + : . , / T Z GMT UTC EST May ] ['.split(' '), ' ', '');
  const start = fc.constantFrom(
    '2024-05-01T10:20:30.5+02:00',
    '1 May 2024 10:20:30 EST',
    '20240501T102030-0100',
    '[1714557600.25] a',
    '2024/05/01 10:20 UTC',
  );
  const edit = fc.tuple(fc.nat(28), fc.nat(3), piece);
  const text = fc
    .tuple(start, fc.array(edit, { maxLength: 3 }))
    .map(([first, edits]) =>
      edits.reduce((made, [at, cut, put]) => made.slice(0, at) + put + made.slice(at + cut), first),
    );
  const texts = fc.sample(text, { seed: 2, numRuns: 4000 });
  return expectInstants(
    texts.map((made) => JSON.stringify(made)),
    texts.map((made) => readInstant(made) ?? null),
  );
});

describe('a table', () => {
  const LOG = [
    '{"t":"2024-05-01T12:00:02+02:00"}',
    '{"t":"Wed, 01 May 2024 10:00:01 GMT"}',
    '{"t":1714557603000000002}',
    '{"t":1714557603000000001}',
    '{"t":"soon"}',
    '{"t":1714557600}',
  ].join('\n');
  async function positions(spec) {
    const document = await openText(engine, LOG);
    const view = await openTable(engine, document, document.root, spec);
    return (await view.rows(0, 9, [])).map(({ record }) => record.index);
  }

  test('sorts by instants, to the nanosecond', async () => {
    expect(await positions({ sort: [{ path: ['t'], descending: false, time: 'any' }] })).toEqual([4, 5, 1, 0, 3, 2]);
  });

  test('groups by spans of time, as real jq does with its program', async () => {
    const spec = { group: { by: [['t']], span: { seconds: 2, time: 'any' }, aggregates: [] } };
    const document = await openText(engine, LOG);
    const view = await openTable(engine, document, document.root, spec);
    const groups = [
      { t: null, count: 1 },
      { t: '2024-05-01T10:00:00Z', count: 2 },
      { t: '2024-05-01T10:00:02Z', count: 3 },
    ];
    expect(valuesIn((await collect(view.jsonLines())).output)).toEqual(groups);
    const program = tableProgram({ document, trail: [], node: document.root }, spec, { blocked: [] });
    expect(JSON.parse((await runRealJq([...definitionsFor(spec), program].join(' '), LOG)).stdout)).toEqual(groups);
  });

  test('keeps a range from its start to before its end', async () => {
    const between = { path: ['t'], test: 'between', time: 'any', from: MAY + 1000, to: MAY + 3000 };
    expect(await positions({ filters: [between] })).toEqual([0, 1]);
    expect(await positions({ filters: [{ ...between, time: 'seconds', from: MAY }] })).toEqual([5]);
    expect(await positions({ filters: [{ path: ['t'], test: '<', json: `${MAY + 1}`, time: 'any' }] })).toEqual([5]);
  });
});

test.each([
  ['anything', ['"2024-05-01T10:00:00Z"', 'null'], 'any'],
  ['sent', ['"Wed, 01 May 2024 10:00:00 +0000 (UTC)"'], 'any'],
  ['@prefix', ['"web-1 | 2024-05-01 10:00:00 INFO"'], 'any'],
  ['@prefix', ['"1714557600.5 INFO"'], 'any'],
  ['ts', ['1714557600.5'], 'any'],
  ['createdAt', ['1714557600000', '0'], 'any'],
  ['timeUnixNano', ['"1714557600000000000"'], 'any'],
  ['__REALTIME_TIMESTAMP', ['"1714557600000000"'], 'any'],
  ['birth_date', ['-86400000000', '50000000000', '800000000000'], 'milliseconds'],
  ['id', ['1714557600'], undefined],
  ['tweet_id', ['"1714557600000000000"'], undefined],
  ['time_id', ['1714557600'], undefined],
  ['amount', ['1714557600'], undefined],
  ['responseTime', ['1714557600'], undefined],
  ['uptime', ['1714557600'], undefined],
  ['time', ['12', '350'], undefined],
  ['msg', ['"Backup of 2024-05-01 done"'], undefined],
  ['@prefix', ['"web-1 |"'], undefined],
])('the column %s with %j is read as %s', (name, jsons, unit) => {
  const cells = jsons.map((json) => cellOf(json, false));
  expect(guessTimeUnit([name], cells)).toBe(unit);
});

test('a cell in a named unit is not read by its size', () => {
  expect(timeIn(cellOf('50000000000', false), 'milliseconds').instant).toBe(Date.parse('1971-08-02T16:53:20Z'));
});

test("the record's own time comes before those of the things in it", () => {
  const names = ['expires_at', 'start_time', '@prefix', 'time', '@timestamp'];
  expect(names.toSorted((a, b) => timeRank([a]) - timeRank([b]))).toEqual(names.toReversed());
});
