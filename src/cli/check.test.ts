import { expect, test } from 'vitest';
import { folderWith, runLode } from './testing/run-lode.ts';

test('gives each file a verdict, with the place, the cause and the text around a fault', async () => {
  const cwd = folderWith({ 'good.json': '{"a":[1,2]}', 'bad.json': '{\n  "né": [1 2]\n}' });
  expect(await runLode(['check', '--strict', 'good.json', 'bad.json'], { cwd })).toEqual({
    status: 1,
    stdout: 'good.json: ok\nbad.json:2:12: Expected “,” or “]”, but found “2”.\n',
    stderr: '    "né": [1 2]\n             ^\n',
  });
});

test('takes JSON Lines, unless it is strict', async () => {
  const cwd = folderWith({ 'lines.jsonl': '1\n2\n' });
  expect(await runLode(['check', 'lines.jsonl'], { cwd })).toMatchObject({ status: 0, stdout: 'lines.jsonl: ok\n' });
  expect(await runLode(['check', '--strict', 'lines.jsonl'], { cwd })).toMatchObject({
    status: 1,
    stdout: 'lines.jsonl:2:1: Expected the end after the first value, but found “2”.\n',
  });
});

test('finds a fault far into one long line, with several workers', async () => {
  const records = '{"é":"a,b"},'.repeat(2_000_000);
  const { stdout } = await runLode(['check', '--strict', '--workers', '3', '-'], { stdin: `[${records}tru]` });
  expect(stdout).toBe(`<stdin>:1:${records.length + 2}: Expected a value, but found “tru”.\n`);
});

test('a missing file is wrong usage, and the other files are still checked', async () => {
  const cwd = folderWith({ 'good.json': '1' });
  expect(await runLode(['check', 'gone.json', 'good.json'], { cwd })).toEqual({
    status: 2,
    stdout: 'good.json: ok\n',
    stderr: 'lode: Cannot read gone.json: there is no such file.\n',
  });
});

test.each([[['check']], [['check', '--bogus', 'a']], [['check', '--workers', '0', 'a']]])(
  '%j exits 2',
  async (args) => {
    expect(await runLode(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--help') });
  },
);

test('control characters from the file never reach the terminal', async () => {
  const { stdout, stderr } = await runLode(['check', '--strict', '-'], { stdin: '["\u202e",x\u001b[2J]' });
  expect(stdout).toContain('x\\u001b');
  expect(stderr).toContain('["\\u202e",x\\u001b[2J]');
});
