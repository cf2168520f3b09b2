import { File } from 'node:buffer';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { open, PatchError, QueryError, SchemaError } from 'lode-json';
import { expect, test } from 'vitest';

const openText = (text, options) => open(Buffer.from(text), options);
const all = (results) => Readable.from(results).toArray();

test('validates against a schema, with long integers and other files', async () => {
  const document = await openText('{"id": 9007199254740993, "on": "today"}');
  const schema = { properties: { id: { maximum: 9007199254740992n }, on: { $ref: 'day.json' } } };
  const refs = { 'day.json': '{"format": "date"}' };
  expect(await all(document.validate(schema, { refs, formats: true, lines: true }))).toMatchObject([
    { path: [0, 'id'], line: 1, column: 8, keyword: 'maximum', schemaPlace: '#/properties/id/maximum' },
    { path: [0, 'on'], schemaPlace: 'day.json#/format', cause: 'Must have the format "date", but is "today".' },
  ]);
  const error = await all(document.validate(schema)).catch((error) => error);
  expect([error instanceof SchemaError, error.fault.missing]).toEqual([true, 'day.json']);
  await expect(all(document.validate(new Blob(['false'])))).rejects.toThrow(TypeError);
});

test('a validation can be cancelled in a pattern that backtracks without end', async () => {
  // The first piece ends, and the progress that it makes is the sign that the second is under way.
  const sound = `"${'b'.repeat(1000)}"\n`.repeat(9000);
  const document = await openText(`${sound}"${'a'.repeat(100)}!"`);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(all(document.validate({ pattern: '^(a+)+$|^b' }, options))).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(await all(document.validate({ maxLength: 1000 }))).toEqual([]);
});

test('reads nodes by any form of path', async () => {
  const progress = [];
  const document = await openText('{"a b": [1.50, {"id": 9007199254740993}], "none": null}', {
    onProgress: (fraction) => progress.push(fraction),
  });
  expect(progress.at(-1)).toBe(1);
  for (const path of [['a b', 0], '.["a b"][0]', '/a b/0', '.["a b"][-2]']) {
    expect(await document.node(path)).toEqual({ path: ['a b', 0], kind: 'number', childCount: 0, byteLength: 4 });
  }
  expect(await document.children([], { from: 1 })).toMatchObject([{ path: ['none'], kind: 'null' }]);
  expect(await document.text('/a b/1/id')).toBe('9007199254740993');
  expect(await all(document.queryText('.["a b"][1].id'))).toEqual(['9007199254740993']);
  expect(await document.get('.none')).toBeNull();
  expect(await document.get('.none.deeper')).toBeUndefined();
  expect(await document.children('.missing')).toEqual([]);
  await expect(document.get('.a[')).rejects.toThrow('is not a path');
});

test('reads a stream as an array, with the numbers that JSON lacks', async () => {
  const document = await openText('{\n"a": 1}\n[NaN, "NaN \\" Infinity", -Infinity]');
  expect(await document.get()).toEqual([{ a: 1 }, [null, 'NaN " Infinity', -Infinity]]);
  expect(await all(document.query('length', { slurp: true }))).toEqual([2]);
});

test('applies a patch in any form, and stays as it was', async () => {
  const patched = async (document, ...request) => String(Buffer.concat(await all(document.patch(...request))));
  const document = await openText('{ "a":1.50 }');
  const json = '[{"op": "add", "path": "/b", "value": [9007199254740993]}]';
  for (const patch of [
    json,
    Buffer.from(json),
    new Blob([json]),
    [{ op: 'add', path: '/b', value: [2n ** 53n + 1n] }],
  ]) {
    expect(await patched(document, patch)).toBe('{ "a":1.50,"b":[9007199254740993] }');
  }
  const twice = Array(2).fill({ op: 'remove', path: '/a' });
  const failure = await patched(document, twice).catch((error) => error);
  expect(failure).toBeInstanceOf(PatchError);
  expect(failure.index).toBe(1);
  expect(await document.text()).toBe('{ "a":1.50 }');

  const remove = [{ op: 'remove', path: '/0' }];
  expect(await patched(await open(new File(['[1]\n'], 'one.jsonl')), remove)).toBe('');
  const damaged = await openText('[1]\n[oops]\n[3]\n');
  await expect(patched(damaged, remove)).rejects.toThrow('allowDamage');
  expect(await patched(damaged, remove, { allowDamage: true })).toBe('[oops]\n[3]\n');
});

test('exports a node as a table', async () => {
  const document = await openText('{"byId": {"a": {"n": 1}}, "rows": [["x", "y"], [1, 2]]}');
  const file = async (...request) => String(Buffer.concat(await all(document.exportTable(...request))));
  expect(await file('.byId')).toBe('key,n\r\na,1\r\n');
  expect(await file('.rows', { format: 'tsv', header: true })).toBe('x\ty\n1\t2\n');
  await expect(file('.missing')).rejects.toThrow('nothing at');
  await expect(file('.rows', { format: 'json' })).rejects.toThrow('csv, tsv or parquet');
});

test('reports damage, and rejects what it cannot do', async () => {
  const document = await openText('[{"n": 1}, {"n": 2}, {"n');
  expect(document.problems).toMatchObject([{ line: 1 }]);
  expect(await document.get('.[1]')).toEqual({ n: 2 });
  await expect(all(document.query('.[] |'))).rejects.toBeInstanceOf(QueryError);
  await expect(open('no-such-file.json')).rejects.toMatchObject({ code: 'ENOENT' });
  await expect(open({ a: 1 })).rejects.toThrow('a Blob or a Uint8Array');
  await expect(openText('1', { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});

test('works inside a thread that Lode did not start', async () => {
  const script = `import('lode-json')
    .then(({ open }) => open(Buffer.from('[7]')))
    .then((document) => document.get([0]))
    .then((value) => require('node:worker_threads').parentPort.postMessage(value))`;
  expect(await once(new Worker(script, { eval: true }), 'message')).toEqual([7]);
});

test('searches decoded text, anywhere or under a node', async () => {
  const document = await openText('{"menu": ["caf\\u00e9", "tea"], "CAFÉ": 1}');
  const paths = async (text, options) => (await all(document.search(text, options))).map(({ path }) => path);
  expect(await all(document.search('café'))).toEqual([{ path: ['menu', 0], preview: expect.stringMatching(/^"caf/) }]);
  expect(await paths('café', { ignoreCase: true, within: 'keys' })).toEqual([['CAFÉ']]);
  expect(await paths('^t|É', { regex: true, under: '.menu' })).toEqual([['menu', 1]]);
  expect(await paths('tea', { under: '.missing' })).toEqual([]);
});

test('gives a query its variables, and an environment only if asked', async () => {
  const document = await openText('[1, 2, 3]');
  const variables = { least: 2, who: { name: '") | halt' }, id: 9007199254740993n };
  expect(await all(document.queryText('map(select(. >= $least)), $who.name, $ARGS.named.id', { variables }))).toEqual([
    '[2,3]',
    '"\\") | halt"',
    '9007199254740993',
  ]);
  expect(await all(document.query('env, $ENV'))).toEqual([{}, {}]);
  expect(await all(document.query('env.WHO', { environment: { WHO: 'Ada' } }))).toEqual(['Ada']);
  await expect(all(document.query('$a', { variables: { a: undefined } }))).rejects.toThrow('The variable a is');
});

test('compares two documents, as values or as a patch', async () => {
  const old = await openText('[{"id": 1, "n": 9007199254740992, "at": 1}, {"id": 2}]');
  const now = await openText('{"id": 3}\n{"id": 1, "n": 9007199254740993, "at": 2}');
  const summaries = [];
  const options = { key: '.id', ignore: ['.at'], onSummary: (summary) => summaries.push(summary) };
  expect(await all(old.diff(now, options))).toEqual([
    { op: 'replace', path: [1, 'n'], old: 2 ** 53, new: 2 ** 53, key: 1 },
    { op: 'remove', path: [1], old: { id: 2 }, key: 2 },
    { op: 'add', path: [0], new: { id: 3 }, key: 3 },
  ]);
  expect(summaries).toMatchObject([{ records: { added: 1, removed: 1, changed: 1, same: 0 } }]);

  const patch = Buffer.concat(await all(old.exportDiff(now, { format: 'patch' })));
  const patched = await open(Buffer.concat(await all(old.patch(patch))));
  expect([await all(patched.diff(now)), await patched.text('/1/n')]).toEqual([[], '9007199254740993']);

  await expect(all(old.diff(now, { key: '.a | b' }))).rejects.toThrow(TypeError);
  await expect(all(old.diff(now, { signal: AbortSignal.abort() }))).rejects.toThrow(/abort/i);
  await expect(all(old.diff(await openText('1\n2\n{"cut')))).rejects.toThrow('set allowDamage');
});
