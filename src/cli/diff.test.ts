import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, runLode } from './testing/run-lode.ts';

function withFiles(files) {
  const cwd = folderWith(files);
  return { cwd, lode: (line, stdin) => runLode([...line.split(' '), '--workers', '2'], { cwd, stdin }) };
}

const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

test('says nothing of documents that mean the same, whatever their form', async () => {
  const { lode } = withFiles({ 'a.json': '[{"a": 1.0, "b": "é"}, 2]', 'b.gz': gzipSync('{"b":"\\u00e9","a":1}\n2\n') });
  expect(await lode('diff a.json b.gz')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(await lode('diff - b.gz --format patch', '[{"a":1,"b":"é"},2]')).toEqual({
    status: 0,
    stdout: '[]\n',
    stderr: '',
  });
});

test('prints a line for each change, and the counts and any odd keys beside them', async () => {
  const story = (end) => `${'Once upon a time. '.repeat(50)}${end}`;
  const { lode } = withFiles({
    'a.jsonl': lines([{ id: 1, story: story('Joy.'), at: 1 }, { id: 2 }, { id: 2, '\u001b[2J': 0 }]),
    'b.jsonl': lines([{ id: 2 }, { id: 1, story: story('Woe.'), at: 2 }, { name: '\u202eevil' }]),
  });
  const { status, stdout, stderr } = await lode('diff a.jsonl b.jsonl --key .id --ignore .at');
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    '~ .[1].story (key 1): "…time. Once upon a time. Joy." → "…time. Once upon a time. Woe."',
    '- .[2] (key 2): {"id":2,"\\u001b[2J":0}',
    '+ .[2]: {"name":"\\u202eevil"}',
    '',
  ]);
  expect(stderr.split('\n')).toEqual([
    'a.jsonl: notice: 1 record has the .id of an earlier one: .[2] (2)',
    'b.jsonl: notice: 1 record has no .id, and can only be matched with an equal one: .[2]',
    'Records: 1 added, 1 removed, 1 changed, 1 the same.',
    '',
  ]);
});

test('JSON Lines with one record are a series all the same', async () => {
  const { lode } = withFiles({
    'one.jsonl': '{"a":1}\n',
    'other.jsonl': '{"a":2}\n',
    'two.json': '{"a":1}\n{"a":2}\n',
  });
  expect((await lode('diff one.jsonl other.jsonl')).stdout).toBe('~ .[0].a: 1 → 2\n');
  expect((await lode('diff - two.json', '{"a":1}')).stdout).toBe('+ .[1]: {"a":2}\n');
});

test('empty JSON Lines have no records, and each --key is a part of the key', async () => {
  const { lode } = withFiles({ 'none.jsonl': '', 'one.jsonl': '{"a":1,"b":2}\n' });
  const { status, stdout } = await lode('diff none.jsonl one.jsonl --key .a --key .b');
  expect([status, stdout]).toEqual([1, '+ .[0] (key [1,2]): {"a":1,"b":2}\n']);
});

test('trouble of any kind gives status 2', async () => {
  const { lode } = withFiles({ 'a.jsonl': '1\n2\n', 'cut.jsonl': '1\n3\n{"a":\n', 'words.txt': 'hello there' });
  const outcomes = await Promise.all(
    ['a.jsonl gone.json', 'words.txt a.jsonl', '- -', 'a.jsonl a.jsonl --key .a[]', 'a.jsonl cut.jsonl'].map((line) =>
      lode(`diff ${line}`),
    ),
  );
  expect(outcomes.map(({ status }) => status)).toEqual([2, 2, 2, 2, 2]);
  expect(outcomes.map(({ stderr }) => stderr)).toEqual(
    [/gone\.json/, /^words\.txt/, /one of the documents can be stdin/, /cannot have \[\]/, /cut\.jsonl is damaged/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
  expect(outcomes[4].stdout).toBe('~ .[1]: 2 → 3\n');
});

test('large documents are compared in order and by key, and the patch applies', async () => {
  const count = 300_000;
  const old = Array.from({ length: count }, (_, id) => ({ id, name: `person ${id}`, visits: id % 17 }));
  const now = old.map((record) => (record.id % 100 === 7 ? { ...record, visits: -1 } : record)).slice(5);
  const added = Array.from({ length: 70_000 }, (_, at) => ({ id: count + at }));
  const wrap = (records) => JSON.stringify({ made: records.length, data: { records } });
  const mixed = now.map((_, at) => now[(at * 7919) % now.length]);
  const { cwd, lode } = withFiles({ a: wrap(old), b: wrap([...added, ...now]), mixed: wrap([...mixed, ...added]) });

  const counts = 'Records: 70,000 added, 5 removed, 3,000 changed, 296,995 the same. Outside them: 1 change.\n';
  expect((await lode('diff a mixed --key .id')).stderr).toBe(counts);
  const patch = await lode('diff a b --format patch');
  expect([patch.status, JSON.parse(patch.stdout).length]).toEqual([1, 73_006]);
  expect((await lode('patch - a --output patched', patch.stdout)).status).toBe(0);
  expect(JSON.stringify(JSON.parse(readFileSync(join(cwd, 'patched'), 'utf8'))) === wrap([...added, ...now])).toBe(
    true,
  );
});
