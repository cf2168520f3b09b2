import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, runLode } from './testing/run-lode.ts';

const PERSON = JSON.stringify({ properties: { age: { minimum: 0 }, mail: { format: 'email' } }, required: ['age'] });
const NEGATIVE = 'Must be at least 0, but is -1.';
const check = (files, ...args) =>
  runLode(['check', '--schema', 's.json', ...args], { cwd: folderWith({ 's.json': PERSON, ...files }) });

test('prints the place, path and cause of each violation, file by file', async () => {
  const files = { 'a.jsonl': '{"age":1}\n{"é":"😀", "age":-1}\n{}\n', 'b.json': '{"age":3}', 'c.jsonl': '{"age":-1}' };
  expect(await check(files, 'a.jsonl', 'b.json', 'c.jsonl')).toEqual({
    status: 1,
    stdout: [
      `a.jsonl:2:17: .[1].age: ${NEGATIVE}`,
      'a.jsonl:3:1: .[2]: The required field "age" is missing.',
      'b.json: ok',
      `c.jsonl:1:8: .[0].age: ${NEGATIVE}\n`,
    ].join('\n'),
    stderr: 'lode: a.jsonl has 2 violations of the schema.\nlode: c.jsonl has 1 violation of the schema.\n',
  });
});

test('places are those of the text as written, whatever its form', async () => {
  const files = {
    'packed.gz': gzipSync('{\n  "age": -1}'),
    'wide.json': Buffer.from('\ufeff{"é":1, "age":-1}', 'utf16le'),
    'marked.json': '\ufeff{"age":-1}',
    'comments.json': '// é\n{/* é😀 */ "age": -1,}',
    'python.txt': "{'ok': True, 'age': 1}\n{'ok': None, 'age': -1}\n",
    'app.log': [1, 2, -1].map((age) => `2026-01-02T03:04:05Z \x1b[32mINFO\x1b[0m {"age":${age}}\n`).join(''),
    'days/1.jsonl': '{"age":1}\n{"age":-1}\n',
    'days/2.jsonl.gz': gzipSync('{age: -1}\n{age: 2}\n'),
  };
  const names = [...Object.keys(files).slice(0, -2), 'days'];
  expect((await check(files, ...names)).stdout.split(`: ${NEGATIVE}\n`)).toEqual([
    'packed.gz:2:10: .age',
    'wide.json:1:15: .age',
    'marked.json:1:8: .age',
    'comments.json:2:18: .age',
    'python.txt:2:21: .[1].age',
    'app.log:3:43: .[2].age',
    'days/1.jsonl:2:8: .[1].age',
    'days/2.jsonl.gz:1:7: .[2].age',
    '',
  ]);
});

test('lists every violation of a document that is too large for one worker, with those of the whole', async () => {
  const count = 70_000;
  const record = (at) =>
    `{"id":${at % (count - 1)},"age":${at % 5 === 4 || at === 0 ? -1 : 1},"note":"${'é'.repeat(30)}"}`;
  const rows = { items: { $ref: 's.json' }, uniqueItems: true, maxItems: 10 };
  const cwd = folderWith({
    's.json': PERSON,
    'all.json': JSON.stringify({ properties: { rows: { anyOf: [{ type: 'array', ...rows }, { type: 'null' }] } } }),
    'big.json': `{"rows":[\n${Array.from({ length: count }, (_, at) => record(at)).join(',\n')}]}`,
  });
  const { stdout } = await runLode(['check', '--schema', 'all.json', '--schema', 's.json', 'big.json'], { cwd });
  const expected = Array.from({ length: count }, (_, at) => at)
    .filter((at) => record(at).includes('-1'))
    .map((at) => `big.json:${at + 2}:${record(at).indexOf('-1') + 1}: .rows[${at}].age: ${NEGATIVE}`);
  expected.splice(-1, 0, 'big.json:70001:1: .rows[69999]: Items must be unique, but this is the same as item 0.');
  expect(stdout.trimEnd().split('\n')).toEqual([
    'big.json:1:9: .rows: Must have at most 10 items, but has 70,000.',
    ...expected,
  ]);
});

test('tells damage too, and validates what can be read', async () => {
  const files = { 'a.jsonl': '{"age":1}\n{"age":oops}\n{"age":-1}\n' };
  const { status, stdout } = await check(files, 'a.jsonl');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^a.jsonl:2:8: .+\na.jsonl:3:8: \.\[1\]\.age: Must.+\n$/),
  ]);
  expect((await check(files, '--strict', 'a.jsonl')).stderr).toContain('a.jsonl is not validated');
});

test('checks formats on request, and shows nothing that a terminal would obey', async () => {
  const files = { 'a.json': '{"age":1,"mail":"\u202e\u009b"}' };
  expect(await check(files, 'a.json')).toMatchObject({ status: 0, stdout: 'a.json: ok\n' });
  expect((await check(files, '--formats', 'a.json')).stdout).toBe(
    'a.json:1:17: .mail: Must have the format "email", but is "\\u202e\\u009b".\n',
  );
});

test('a broken schema is wrong usage, and a file that it needs is asked for', async () => {
  const cwd = folderWith({
    'rules/s.json': '{\n"items": {"$ref": "../kinds/b.json"}}',
    'kinds/b.json': '{}',
    'a.json': '[]',
  });
  const run = (...args) => runLode(['check', ...args, 'a.json'], { cwd });
  expect(await run('--schema', 'rules/s.json')).toEqual({
    status: 2,
    stdout: '',
    stderr:
      'lode: rules/s.json:2:19: #/items/$ref: This refers to kinds/b.json, which was not given. Add --schema kinds/b.json\n',
  });
  expect((await run('--schema', 'rules/s.json', '--schema', 'kinds/b.json')).status).toBe(0);
  expect(await run('--schema', 'none.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect(await run('--formats')).toMatchObject({ status: 2, stderr: 'lode: --formats needs --schema.\n' });
});
