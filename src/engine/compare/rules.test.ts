import { describe, expect, test } from 'vitest';
import { checkRules, readRules } from './shared/rules.ts';
import { suggestKeys } from './suggest-keys.ts';
import { diff, engine, openJson, TINY } from './testing/comparing.ts';

test.each([
  ['.a.b', [['a', 'b']]],
  ['updated_at', [['updated_at']]],
  ['.items[].price?', [['items', null, 'price']]],
  ['.[][0]', [[null, 0]]],
  ['.["a, b"]."[]|?"', [['a, b', '[]|?']]],
  ['[.a, .b[1]]', [['a'], ['b', 1]]],
])('%s is read as a path', (text, patterns) => {
  expect(readRules({ ignore: [text] }).ignore).toEqual(patterns);
});

test.each([
  [{ key: '.id | tostring' }, /The key must be a path/],
  [{ key: '' }, /The key must be a path/],
  [{ key: '.tags[]' }, /cannot have \[\]/],
  [{ ignore: ['..'] }, /must be a path/],
  [{ ignore: ['.a[-1]'] }, /must be a path/],
  [{ ignore: ['.a[1:2]'] }, /must be a path/],
  [{ ignore: ['.'] }, /nothing to compare/],
])('%j is refused', (rules, message) => {
  expect(checkRules(rules)).toMatch(message);
});

describe.each([
  ['in one call', {}],
  ['through the index', TINY],
])('%s', (_, tuned) => {
  const run = (old, now, rules) => diff(old, now, { ...tuned, ...rules });
  const paths = async (...args) => (await run(...args)).changes().map(({ path }) => path);

  test('a change has its record’s key, which may have several parts', async () => {
    const order = (shop, number, total) => ({ shop, ref: { number }, total, note: 'long enough to be large' });
    const { changes } = await run(
      [order('a', 1, 5), order('b', 1, 6)],
      [order('c', 1, 0), order('b', 1, 7), order('a', 1, 5)],
      {
        key: '.shop, .ref.number',
      },
    );
    expect(changes()).toEqual([
      { op: 'replace', path: [1, 'total'], old: 6, new: 7, key: ['b', 1] },
      { op: 'add', path: [0], new: order('c', 1, 0), key: ['c', 1] },
    ]);
  });

  test('repeated and missing keys are reported, and their records compared', async () => {
    const old = [{ id: 1, v: 'a' }, { id: 1, v: 'b' }, { v: 'c' }, { id: null, v: 'd' }];
    const { changes, summary } = await run(old, [{ v: 'c' }, { id: 1, v: 'b' }, { id: 1.0, v: 'e' }], { key: '.id' });
    expect(changes()).toEqual([
      { op: 'replace', path: [2, 'v'], old: 'a', new: 'e', key: 1 },
      { op: 'remove', path: [3], old: old[3] },
    ]);
    expect(summary.keyFlaws).toEqual([
      { is: 'repeated', side: 'old', count: 1, examples: [{ path: [1], key: '1' }] },
      { is: 'missing', side: 'old', count: 2, examples: [{ path: [2] }, { path: [3] }] },
      { is: 'repeated', side: 'new', count: 1, examples: [{ path: [2], key: '1' }] },
      { is: 'missing', side: 'new', count: 1, examples: [{ path: [0] }] },
    ]);
  });

  test('every list under a wrapper has the rules, and one without the key is taken in order', async () => {
    const lists = (at, order) => ({
      at,
      data: {
        users: order([
          { id: 1, at },
          { id: 2, at },
        ]),
        links: [{ rel: at }],
        tags: [at],
      },
    });
    const { changes, summary } = await run(
      lists(1, (all) => all),
      lists(2, (all) => all.reverse()),
      { key: '.id', ignore: ['.at'] },
    );
    expect(changes().map(({ path }) => path)).toEqual([
      ['data', 'links', 0, 'rel'],
      ['data', 'tags', 0],
    ]);
    expect(summary).toMatchObject({
      records: { added: 0, removed: 0, changed: 1, same: 2 },
      changesOutsideRecords: 1,
      notices: ['No record in .data.links has the key .id, so they were compared in order.'],
    });
  });

  test('a path that records have never hides the list that they are in', async () => {
    const wrapped = (size, data) => ({ data: [{ size, data }], made: data });
    expect(await paths(wrapped(1, 1), wrapped(2, 2), { ignore: ['.data', '.made'] })).toEqual([['data', 0, 'size']]);
    expect(await paths(wrapped(1, 1), wrapped(2, 1), { ignore: ['.data[].size'] })).toEqual([]);
    const { summary } = await run({ data: [{ a: 1 }] }, { data: [{ a: 2 }] }, { ignore: ['.data'] });
    expect([summary.changeCount, summary.notices]).toEqual([0, ['All the records in .data were ignored.']]);
  });

  test('a map of any size has the ignored paths, with a key or without', async () => {
    for (const [size, key] of [[1], [1, '.id'], [2], [2, '.id'], [101, '.id']]) {
      const map = (at) => Object.fromEntries(Array.from({ length: size }, (_, id) => [`u${id}`, { id, at }]));
      expect((await run(map(1), map(2), { key, ignore: ['.at'] })).summary.records).toMatchObject({
        changed: 0,
        same: size,
      });
    }
    const years = (order) => ({ y1: { orders: order([{ id: 1 }, { id: 2 }]) }, y2: { orders: [] } });
    expect(
      await paths(
        years((all) => all),
        years((all) => all.reverse()),
        { key: '.id' },
      ),
    ).toEqual([]);
  });

  test('an ignored path that nothing has is told of', async () => {
    const noticesOf = async (json, ...ignore) => (await run(json, json, { ignore })).summary.notices;
    expect(await noticesOf([{ a: [{ b: 1 }] }], '.a[].b', '.a[].c', '.[].a')).toEqual([
      'None of the first records has .a[].c, which is to be ignored.',
    ]);
    expect(await noticesOf({ a: 1, b: 2 }, '.a', '.c')).toEqual(['Neither document has .c, which is to be ignored.']);
  });

  test('the members of a map, the rows of a table and a lone object are records', async () => {
    const map = (at) => ({ ann: { at, age: 30 }, bob: { at, age: 40 + at } });
    expect(await paths(map(1), map(2), { ignore: ['.at'] })).toEqual([['bob', 'age']]);
    expect(await paths([[1, 'a', 5]], [[2, 'a', 6]], { ignore: ['.[0]'] })).toEqual([[0, 2]]);
    const lone = (at) => ({ at, lines: ['x'], cart: { items: 2, prices: [at] } });
    const { summary } = await run(lone(1), { ...lone(2), lines: ['y', 'z'] }, { ignore: ['.at, .cart.prices[]'] });
    expect(summary).toMatchObject({ records: { changed: 1, same: 0 }, fields: [{ field: '.lines[]', count: 1 }] });
  });
});

test('the key that is suggested tells records apart and is in both documents', async () => {
  const suggested = async (make) => {
    const list = (day) => ({ rows: Array.from({ length: 50 }, (_, at) => make(at, day)) });
    return suggestKeys(engine, await openJson(list(1)), await openJson(list(2)));
  };
  expect(
    await suggested((at, day) => ({ time: 1000 * day + at, name: `n${at}`, team_id: at % 5, _id: { $oid: `f${at}` } })),
  ).toEqual(['._id["$oid"]', '.name']);
  expect(await suggested((at) => ({ title: `t${at}`, orderId: at }))).toEqual(['.orderId', '.title']);
  expect(await suggested((at) => ({ kind: at % 2, ratio: at + 0.5 }))).toEqual([]);
});

test('records are sampled whatever their strings hold', async () => {
  const record = (at) => ({ id: 1, at, text: '"\n]'.repeat(1_000_000) });
  expect((await diff([record(1)], [record(2)], { ignore: ['.at'] })).text).toBe('');
});
