import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, runLode } from './testing/run-lode.ts';

const LOGS = {
  'logs/part-10.jsonl': '{"n":3}\n{"n":oops}\n',
  'logs/part-2.jsonl.gz': gzipSync('{"n":1}\n{"n":2}'),
  'logs/.git/HEAD': '1',
  'logs/_SUCCESS': '',
};
const PAGES = { 'pages/1.json': '[{"n":1},{"n":2}]', 'pages/2.json': '[{"n":3}]' };

test('a folder is one document, and each record and problem knows its file', async () => {
  const cwd = folderWith(LOGS);
  symlinkSync(join(cwd, 'logs'), join(cwd, 'logs/loop'), 'junction');
  const { status, stdout, stderr } = await runLode(['query', '-r', '"\\(.n) \\(input_filename)"', 'logs/'], { cwd });
  expect([status, stdout]).toEqual([1, '1 logs/part-2.jsonl.gz\n2 logs/part-2.jsonl.gz\n3 logs/part-10.jsonl\n']);
  expect(stderr).toContain('3 files are skipped as hidden, empty or not JSON: “.git”, “_SUCCESS”, “loop”.');
  expect(stderr).toMatch(/^logs\/part-10.jsonl:2:6: Expected a value/m);
  expect((await runLode(['check', 'logs'], { cwd })).stdout).toMatch(/^logs\/part-10.jsonl:2:6: /);
  expect((await runLode(['search', '--values', '3', 'logs'], { cwd })).stdout).toBe('.[2].n\n');
});

test.each([
  ['length', '3\n'],
  ['.[] | select(.n > 1) | input_filename', '"pages/1.json"\n"pages/2.json"\n'],
  ['map(input_filename) | unique', '["pages/1.json","pages/2.json"]\n'],
])('a folder of arrays is one array: %s', async (program, stdout) => {
  expect(await runLode(['query', program, 'pages'], { cwd: folderWith(PAGES) })).toMatchObject({ status: 0, stdout });
});

test.each([
  [['input_filename']],
  [['.[] | input_line_number']],
  [['--slurp', 'map(input_filename)']],
  [['-n', 'inputs | input_filename']],
])('input_filename is refused where no one file is meant: %j', async (args) => {
  const { status, stdout, stderr } = await runLode(['query', ...args, 'pages'], { cwd: folderWith(PAGES) });
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('input_filename needs')]);
});

test('no file of a folder is replaced by what is made from it', async () => {
  const cwd = folderWith(PAGES);
  const { status, stderr } = await runLode(['query', '.', 'pages', '--output', 'pages/2.json'], { cwd });
  expect([status, readFileSync(join(cwd, 'pages/2.json'), 'utf8')]).toEqual([2, PAGES['pages/2.json']]);
  expect(stderr).toContain('a file in the folder that is the input');
});
