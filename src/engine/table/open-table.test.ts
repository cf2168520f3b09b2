import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SIZES } from '../query/plan/job.ts';
import { records, sizes, value } from '../query/testing/arbitraries.ts';
import { collect, openText, respelled } from '../query/testing/compare-with-jq.ts';
import { runRealJq } from '../query/testing/real-jq.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { findColumns } from './find-columns.ts';
import { openTable } from './open-table.ts';
import { KEY } from './shared/column-path.ts';
import { tableProgram } from './table-program.ts';

const engine = createInlineEngine();

const FLIGHTS = `{
  "x": {"to": "SFO", "delay": 10, "plane": {"seats": 1.50e2}},
  "y": {"to": "Zürich", "delay": null},
  "z": {"to": "SFO", "delay": 9007199254740993, "plane": "unknown"},
  "w": {"to": "sfo\\n", "delay": "late"}
}`;

async function open(json, spec, options) {
  const document = await openText(engine, json, options?.stride);
  return { document, view: await openTable(engine, document, document.root, spec, options) };
}

const textsOf = async (view, paths) =>
  (await view.rows(0, view.rowCount, paths)).map(({ cells }) => cells.map((cell) => cell?.text));

test.each([
  ['loaded', DEFAULT_SIZES],
  ['found through the index', { ...DEFAULT_SIZES, rowBytes: 1 }],
])('cells keep their spelling, and tell null from missing, when records are %s', async (_, sizes) => {
  const { view } = await open(FLIGHTS, {}, { sizes, stride: 1 });
  expect(await textsOf(view, [['to'], ['delay'], ['plane', 'seats'], ['plane']])).toEqual([
    ['SFO', '10', '1.50e2', '{"seats":1.50e2}'],
    ['Zürich', 'null', undefined, undefined],
    ['SFO', '9007199254740993', undefined, 'unknown'],
    ['sfo\n', 'late', undefined, undefined],
  ]);
  expect(await view.rows(3, 50, [['delay']])).toEqual([
    { record: { index: 3, key: 'w' }, cells: [{ kind: 'string', text: 'late' }] },
  ]);
});

test('a long cell is cut between characters', async () => {
  const strings = ['€', '\\ud83d\\ude00', '\\\\'].flatMap((unit) =>
    [0, 1, 2, 3, 7].map((pad) => `"${'a'.repeat(pad)}${unit.repeat(500)}"`),
  );
  const { view } = await open(`[${strings}]`, {});
  for (const [text] of await textsOf(view, [[]])) expect(text).toMatch(/^a*(€+|😀+|\\+)…$/u);
});

test.each([
  [{ path: ['delay'], test: '>', json: '9007199254740992' }, 'z'],
  [{ path: ['delay'], test: '<', json: '11' }, 'x'],
  [{ path: ['delay'], test: '!=', json: '1e1' }, 'yzw'],
  [{ path: ['to'], test: 'contains', text: 'sF' }, 'xzw'],
  [{ path: ['to'], test: 'contains', text: 'ÜR' }, 'y'],
  [{ path: ['delay'], test: 'contains', text: 'l' }, 'w'],
  [{ path: ['delay'], test: 'starts-with', text: '9007' }, 'z'],
  [{ path: ['to'], test: 'matches', text: '^[A-Z]{3}$' }, 'xz'],
  [{ path: ['plane', 'seats'], test: 'null' }, 'yzw'],
])('the filter %j keeps %s', async (filter, keys) => {
  const { view } = await open(FLIGHTS, { filters: [filter] });
  expect((await view.rows(0, 9, [])).map(({ record }) => record.key).join('')).toBe(keys);
});

test('a filter that is wrong says so', async () => {
  await expect(open(FLIGHTS, { filters: [{ path: ['to'], test: '==', json: '1) | (2' }] })).rejects.toThrow(
    'JSON value',
  );
  await expect(open(FLIGHTS, { filters: [{ path: ['to'], test: 'matches', text: '(' }] })).rejects.toThrow(
    'parenthesis',
  );
});

test('each sort key has its own direction, and keys can go with the records', async () => {
  const sort = [
    { path: ['to'], descending: false },
    { path: ['delay'], descending: true },
  ];
  const { view } = await open(FLIGHTS, { sort });
  const { output } = await collect(view.jsonLines());
  expect(output.match(/(?<=^\{"key":")./gm)).toEqual(['z', 'x', 'y', 'w']);
  expect(output).toContain('{"key":"y","value":{"to":"Zürich","delay":null}}\n');
});

test('groups have a count and their aggregates, and can be sorted by them', async () => {
  const aggregates = ['sum', 'mean', 'min', 'max'].map((take) => ({ take, path: ['n'] }));
  const { view } = await open('{"count":"a","n":1}\n{"count":"b"}\n{"count":"a","n":"x"}\n{"count":"a","n":4}', {
    group: { by: [['count']], aggregates },
    sort: [{ path: ['count 2'], descending: false }],
  });
  expect(view.columns.map(({ name }) => name)).toEqual([
    'count',
    'count 2',
    'sum of n',
    'mean of n',
    'min of n',
    'max of n',
  ]);
  expect(
    await textsOf(
      view,
      view.columns.map(({ path }) => path),
    ),
  ).toEqual([
    ['b', '1', 'null', 'null', 'null', 'null'],
    ['a', '3', '5', '2.5', '1', 'x'],
  ]);
});

test('the first matches can be read while more are being found', async () => {
  const updates = [];
  const { view } = await open(
    `[${Array.from({ length: 40 }, (_, n) => n)}]`,
    { filters: [{ path: [], test: '>=', json: '10' }] },
    {
      stride: 1,
      sizes: { ...DEFAULT_SIZES, batchBytes: 12, earlyRows: 5, memoryBytes: 16 },
      onUpdate: ({ rowCount, matchCount, complete }) => updates.push({ rowCount, matchCount, complete }),
    },
  );
  expect(updates[0].matchCount).toBeLessThan(30);
  expect(updates.at(-1)).toEqual({ rowCount: 5, matchCount: 30, complete: false });
  expect(await view.rows(29, 5, [])).toEqual([{ record: { index: 39 }, cells: [] }]);
  await view.close();
});

test('the program reads as a person would write it', async () => {
  const document = await openText(engine, '{"data":[{"to":"SFO","delay":1}]}');
  const trail = await document.trailOf(['data']);
  const columns = await findColumns(engine, document, trail[0]);
  const spec = {
    filters: [{ path: ['delay'], test: '>', json: '60' }],
    group: { by: [['to']], aggregates: [] },
    sort: [{ path: ['count'], descending: true }],
  };
  expect(tableProgram({ document, trail, node: trail[0] }, spec, columns)).toBe(
    '.data | map(select((.delay | numbers) > 60)) | group_by(.to) | map({to: .[0].to, count: length}) | sort_by(.count) | reverse',
  );
});

test.each([
  ['loaded', DEFAULT_SIZES],
  ['found through the index', { ...DEFAULT_SIZES, rowBytes: 1 }],
])('keys and items have cells, with their spelling, when records are %s', async (_, sizes) => {
  const json = String.raw`{"\u4f60": [null, {"a": "caf\u00e9"}], "say \"x\"": {"0": 1}, "": []}`;
  const { view } = await open(json, {}, { sizes, stride: 1 });
  const paths = [[0], KEY, [1, 'a'], ['0']];
  expect(await textsOf(view, paths)).toEqual([
    ['null', '你', 'café', undefined],
    [undefined, 'say "x"', undefined, '1'],
    [undefined, '', undefined, undefined],
  ]);
  const [{ cells }] = await view.rows(0, 1, paths);
  expect(cells.map((cell) => cell?.written)).toEqual([undefined, '\\u4f60', 'caf\\u00e9', undefined]);
});

test('a header names the columns of groups, and is in none of them', async () => {
  const spec = { header: ['city', ''], group: { by: [[0]], aggregates: [{ take: 'sum', path: [1] }] } };
  const { view } = await open('[["city",""],["a",1],["a",2]]', spec);
  expect(view.columns.map(({ name }) => name)).toEqual(['city', 'count', 'sum of 1']);
  expect(await textsOf(view, [['city'], ['sum of 1']])).toEqual([['a', '3']]);
});

const FIELDS = [['n'], ['s'], ['a'], ['o', 'n'], ['a', 'b'], ['a.b'], []];
const arrays = fc.array(
  fc.array(value, { maxLength: 3 }).map((items) => `[${items}]`),
  { maxLength: 12 },
);
const asArray = (items) => `[${items}]`;
const asObject = (items) => `{${items.map((item, at) => `"${['a', 'é', '1'][at % 3]}${at}":${item}`)}}`;
const asLines = (first) => (items) => [first, first, ...items].join('\n');

test.each([
  ['records', records, [asArray, asObject, asLines('{}')], FIELDS, [undefined]],
  ['members and their keys', records, [asObject], [KEY, KEY, ['key'], ['n'], []], [undefined]],
  ['arrays', arrays, [asArray, asLines('[]')], [[0], [1], [2, 'n']], [undefined, ['name', 'name']]],
  ['arrays among other records', records, [(items) => asArray(['[1]', ...items])], [[0], ['n']], [undefined, []]],
])('real jq, given the program, finds the rows of a view of %s', async (_, records, framings, paths, headers) => {
  const path = fc.constantFrom(...paths);
  const few = (item) => fc.array(item, { maxLength: 2 });
  const filter = fc.oneof(
    fc.record({ path, test: fc.constantFrom('==', '!=', '<', '>=', 'null', 'not-null'), json: value }),
    fc.record({
      path,
      test: fc.constantFrom('contains', 'starts-with', 'matches'),
      text: fc.constantFrom('a', 'É', '1'),
    }),
  );
  const aggregate = fc.record({ take: fc.constantFrom('sum', 'mean', 'min', 'max'), path });
  const spec = fc.record({
    header: fc.constantFrom(...headers),
    filters: few(filter),
    group: fc.option(fc.record({ by: few(path), aggregates: few(aggregate) }), { nil: undefined, freq: 2 }),
    sort: few(fc.record({ path: fc.oneof(path, fc.constantFrom(['n'], ['s'], ['count'])), descending: fc.boolean() })),
  });
  // A sort of groups names the groups' own columns.
  const sound = spec.map((made) =>
    made.group ? { ...made, sort: made.sort.filter(({ path }) => typeof path[0] === 'string') } : made,
  );
  const property = fc.asyncProperty(
    records,
    fc.constantFrom(...framings),
    sound,
    sizes,
    async (items, frame, spec, sizes) => {
      const { document, view } = await open(frame(items), spec, { sizes, stride: 1 });
      const { root } = document;
      const program = tableProgram(
        { document, trail: [], node: root },
        spec,
        await findColumns(engine, document, root),
      );
      const givesArray = root.kind !== 'stream' || program.includes('inputs');
      const expected = await runRealJq(givesArray ? `${program} | .[]` : program, frame(items));
      const { output } = await collect(view.jsonLines());
      expect(expected.stderr).toBe('');
      expect(await respelled(output)).toBe(await respelled(expected.stdout && `${expected.stdout}\n`));

      const rows = await view.rows(0, 99, [[]]);
      const isOfEntries = root.kind === 'object' && !spec.group;
      const starts = output
        .split('\n', rows.length)
        .map((line, at) => (isOfEntries ? line.slice(`{"key":"${rows[at].record.key}","value":`.length, -1) : line))
        .map((line) => (line[0] === '"' ? JSON.parse(line) : line).slice(0, 99));
      expect(view.rowCount).toBe(output.split('\n').length - 1);
      expect(rows.map(({ cells }) => cells[0].text.slice(0, 99))).toEqual(starts);
      await view.close();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
