import { expect, test } from 'vitest';
import { LIMITS } from '../document/limits.ts';
import { EditedDocument } from '../edit/edited-document.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { bytesSource } from '../source/source.ts';
import { asRecords } from './as-records.ts';
import { planPatch } from './plan-patch.ts';
import { engine, modelOf, openEditable, patched, textOf } from './testing/patching.ts';

const TINY = { ...DEFAULT_TUNING, stride: 2 };

const after = async (text, patch, tuning) => textOf(await patched(await openEditable(text, tuning), patch));
const planOf = (document, patch) => planPatch(document, bytesSource(Buffer.from(JSON.stringify(patch))));
const move = (from, path) => ({ op: 'move', from, path });
const remove = (path) => ({ op: 'remove', path });

const INDENTED = `{
\t"a" : [1.50,  2],
\t"b": {
\t\t"c": {
\t\t\t"d": 1E3
\t\t}
\t}
}
`;

test('new text keeps its spelling and order, takes the indentation around it, and no other byte changes', async () => {
  const patch = `[
    {"op": "add", "path": "/b/e", "value": {"2": 12345678901234567890, "\\u0031": [0.10]}},
    {"op": "add", "path": "/b/e/0", "value": -0},
    {"op": "replace", "path": "/a/1", "value": 2.0}
  ]`;
  const added =
    ',\n\t\t"e": {\n\t\t\t"2": 12345678901234567890,\n\t\t\t"\\u0031": [\n\t\t\t\t0.10\n\t\t\t],\n\t\t\t"0": -0\n\t\t}';
  const expected = INDENTED.replace(' 2]', ' 2.0]').replace('\t\t}', `\t\t}${added}`);
  expect((await after(INDENTED, patch)).replaceAll(/: ?/g, ':')).toBe(expected.replaceAll(/: ?/g, ':'));
});

test('a renamed key stays in its place, and a small value that changes depth is indented anew', async () => {
  expect(await after(INDENTED, [move('/a', '/z')])).toBe(INDENTED.replace('"a"', '"z"'));
  expect(await after('{\n  "a": {\n    "b": [\n      1\n    ]\n  }\n}', [move('/a/b', '/a')])).toBe(
    '{\n  "a": [\n    1\n  ]\n}',
  );
});

test('a large value moves by address, with its own edits, even into new text', async () => {
  const items = Array.from({ length: 200 }, (_, at) => at);
  const document = await openEditable(JSON.stringify({ large: items, kept: 1 }, null, 1), TINY);
  const patch = [{ op: 'add', path: '/new', value: { in: [] } }, move('/large', '/new/in/0'), remove('/new/in/0/0')];
  expect((await planOf(document, patch)).change.text.length).toBeLessThan(50);
  expect(JSON.parse(await textOf(await patched(document, patch)))).toEqual({ kept: 1, new: { in: [items.slice(1)] } });
});

test('comments stay, and move with their value', async () => {
  const text = '{"a": [1, /* one */ 2], /* two */ "b": {}}';
  expect(await after(text, [move('/a', '/b/a')])).toBe('{/* two */ "b": {"a": [1, /* one */ 2]}}');
});

test('the last of a repeated key counts, and removing it uncovers no other', async () => {
  const text = '{"a":1,"__proto__":2,"\\u0061":3}';
  expect(await after(text, [{ op: 'replace', path: '/a', value: 4 }])).toBe(text.replace('3', '4'));
  expect(await after(text, [remove('/a')])).toBe('{"__proto__":2}');
  expect(await after(text, [move('/a', '/b'), remove('/__proto__')])).toBe('{"b":3}');
});

test('JSON Lines are an array, and stay lines', async () => {
  const patch = [remove('/0'), { op: 'copy', from: '', path: '/-' }, { op: 'add', path: '/0', value: { a: [1] } }];
  expect(await after('1\r\n2\r\n3\r\n', patch)).toBe('{"a":[1]}\r\n2\r\n3\r\n[2,3]\r\n');
  expect(await after('[1,2]\n3\n', [move('/0', '')])).toBe('1\n2\n');
  await expect(after('1\n2\n', [move('/0', '')])).rejects.toThrow('only an array can take its place');

  const { original } = await openEditable('[1]\n');
  expect(await textOf(await patched(EditedDocument.of(engine, asRecords(engine, original)), [remove('/0')]))).toBe('');
  expect(original.root.kind).toBe('array');
});

test.each([
  ['1.0', '1', true],
  ['-0', '0e5', true],
  ['1200', '0.12E+4', true],
  ['9007199254740993', '9007199254740992', false],
  ['1e400', '1e401', false],
  ['"\\u00e9\\/"', '"é/"', true],
  ['"1"', '1', false],
  ['[]', '{}', false],
  ['[1, 2]', '[1]', false],
  ['{"a": 0, "b": [null], "a": 1}', '{"b": [null], "a": 1.0}', true],
  ['{"a": 1, "__proto__": {}}', '{"a": 1}', false],
  ['{"a": 1, "b": null}', '{"a": 1, "c": null}', false],
])('testing %s against %s passes: %s', async (value, expected, passes) => {
  const padded = value.replace(/^[[{]/, `$&${' '.repeat(300)}`);
  const check = `{"op": "test", "path": "/0", "value": ${expected}}`;
  const ways = [
    [`[${value}]`, `[${check}]`],
    [`[${padded}]`, `[${check}]`, TINY],
    ['[]', `[{"op": "add", "path": "/0", "value": ${value}}, ${check}]`],
  ];
  for (const way of ways) {
    const outcome = await after(...way).catch((error) => error);
    expect(outcome.name).toBe(passes ? undefined : 'PatchError');
  }
});

test.each([
  [
    [remove('/a/0'), remove('/a/1')],
    'Operation 2 (remove "/a/1") failed. The value at "/a" has 1 item, so "1" is past',
  ],
  [[remove('/a/01')], '"01" is not an index'],
  [[remove('/a/-')], '"-" stands only for a new last item'],
  [[remove('/a/0/x')], 'The value at "/a/0" is a number'],
  [[remove('/\x1b[2J')], 'The root has no key "\\u001b[2J"'],
  [[remove('')], 'The root cannot be removed'],
  [[move('/a', '/a/0')], 'Operation 1 (move "/a" to "/a/0") failed. A value cannot be moved into itself.'],
  [
    [{ op: 'test', path: '/a', value: [1] }, remove('/b')],
    'Operation 1 (test "/a") failed. The value at "/a" is [1,2], not [1].',
  ],
  [[{ op: 'add', path: '/b' }], 'Operation 1 has no "value".'],
  [[remove('/a'), remove('/~2')], 'Operation 2 has "/~2" as its "path", which is not a JSON Pointer'],
  [[{ op: 'delete', path: '' }], 'has "delete" as its "op"'],
  ['[{"op": "test", "op": "remove", "path": "/a"}]', 'has more than one "op"'],
  ['[\n {"op": remove}]', 'The patch is not JSON at line 2, column 9.'],
  [remove('/a'), 'The patch is not an array'],
])('%j is refused with its cause', async (patch, message) => {
  await expect(after('{"a":[1,2]}', patch)).rejects.toThrow(message);
});

test('a patch that is too large, or doubles the document again and again, is refused', async () => {
  const document = await openEditable(`["${'x'.repeat(2 ** 16)}"]`);
  await expect(planPatch(document, { kind: 'bytes', size: LIMITS.editBytes + 1 })).rejects.toThrow('limit is 64 MiB');
  await expect(planOf(document, Array(1_000_001).fill(0))).rejects.toThrow('limit is 1,000,000');
  const doubling = Array(100).fill({ op: 'copy', from: '', path: '/-' });
  await expect(planOf(document, doubling)).rejects.toThrow('can copy at most 64 MiB');
});

test('a patch that reaches too many containers is refused', async () => {
  const items = `[${Array(250_001).fill('[]')}]`;
  await expect(after(`${items}\n1`, [move('/0', '')])).rejects.toThrow('at most 250,000 arrays and objects');
});

test('only operations that change something are counted', async () => {
  const document = await openEditable('[1,2]');
  const idle = [{ op: 'test', path: '/0', value: 1 }, move('/1', '/1')];
  expect((await planOf(document, idle)).count).toBe(0);
  expect((await planOf(document, [...idle, remove('/0')])).count).toBe(1);
});

test('operations that each depend on the last are still looked up together', async () => {
  const length = 2000;
  const { original } = await openEditable(JSON.stringify(Array.from({ length }, (_, at) => ({ a: [at] }))));
  let calls = 0;
  const call = (...request) => {
    calls++;
    return engine.call(...request);
  };
  const patch = Array.from({ length }, (_, at) => move(`/${2 * at}/a/0`, '/0'));
  const model = await modelOf(await patched(EditedDocument.of({ ...engine, call }, original), patch));
  expect(model.slice(length - 2, length + 1)).toEqual(['n1', 'n0', { sa: [] }]);
  expect(calls).toBeLessThan(length / 2);
});
