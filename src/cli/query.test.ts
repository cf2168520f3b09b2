import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { folderWith, LODE, runLode } from './testing/run-lode.ts';

test('slurps, and prints strings raw', async () => {
  const result = await runLode(['query', '--slurp', '--raw-output', 'map(.a) | join("\\t"), length'], {
    stdin: '{"a":"x"}\n{"a":"\\u00e9"}\n',
  });
  expect(result).toEqual({ status: 0, stdout: 'x\té\n2\n', stderr: '' });
});

test('ends quietly when its reader goes away', async () => {
  const child = spawn(process.execPath, [LODE, 'query', '.[]']);
  child.stdin.end(`[${'1234567,'.repeat(1_000_000)}0]`);
  const stderr = text(child.stderr);
  await once(child.stdout, 'readable');
  child.stdout.destroy();
  const [status] = await once(child, 'close');
  expect({ status, stderr: await stderr }).toEqual({ status: 0, stderr: '' });
});

test('says nothing on stderr with many batches under way', async () => {
  const cwd = folderWith({ 'many.json': `[${`"${'x'.repeat(998)}",`.repeat(60_000)}0]` });
  const result = await runLode(['query', '--workers', '8', '.[] | numbers', 'many.json'], { cwd });
  expect(result).toEqual({ status: 0, stdout: '0\n', stderr: '' });
});

test.each([
  ['{"a":{"n":1},"b":{"n":2}}', [], 'a.n\tb.n\n1\t2\n'],
  ['{"a":{"n":1},"b":{"n":2}}', ['--table'], 'key\tn\na\t1\nb\t2\n'],
  ['["x","y"]\n[1,2]', [], 'value\n"[""x"",""y""]"\n[1,2]\n'],
  ['["x","y"]\n[1,2]', ['--table'], '0\t1\nx\ty\n1\t2\n'],
  ['["x","y"]\n[1,2]', ['--header'], 'x\ty\n1\t2\n'],
])('writes %j with %j', async (stdin, flags, stdout) => {
  expect(await runLode(['query', '.', '--format', 'tsv', ...flags], { stdin })).toEqual({
    status: 0,
    stdout,
    stderr: '',
  });
});

test('--table needs a format with columns', async () => {
  const { status, stderr } = await runLode(['query', '.', '--table'], { stdin: '{}' });
  expect([status, stderr]).toEqual([2, expect.stringContaining('--table needs --format')]);
});
