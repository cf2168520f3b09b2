import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, LODE, runLode } from '../testing/run-lode.ts';

function start(contents, ...args) {
  const cwd = folderWith({ 'app.log': contents });
  const path = join(cwd, 'app.log');
  const child = spawn(process.execPath, [LODE, 'query', '--follow', ...args, 'app.log'], { cwd });
  onTestFinished(() => void child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    path,
    child,
    ended: Promise.all([text(child.stderr), once(child, 'close')]).then(([stderr, [status]]) => ({ stderr, status })),
    async answerTo(more = '') {
      appendFileSync(path, more);
      return (await lines.next()).value;
    },
  };
}

test('prints what is there and what comes, through damage, truncation and rotation, until Ctrl+C', async () => {
  const { path, child, ended, answerTo } = start('{"n":1}\n{"n"', '-c', '[.n]');
  expect(await answerTo()).toBe('[1]');
  expect(await answerTo(':2}\n')).toBe('[2]');
  expect(await answerTo('oops\n{"n":3}\n')).toBe('[3]');
  writeFileSync(path, `{"n":4,"longer than before":"${'x'.repeat(50)}"}\n`);
  expect(await answerTo()).toBe('[4]');
  renameSync(path, `${path}.1`);
  expect(await answerTo('{"n":5}\n')).toBe('[5]');
  appendFileSync(`${path}.1`, '{"n":6}\n');
  expect(await answerTo()).toBe('[6]');
  child.kill('SIGINT');
  const { status, stderr } = await ended;
  expect(status).toBe(130);
  expect(stderr.match(/^app\.log:\d+/gm)).toEqual(['app.log:3']);
  expect(stderr).toContain('emptied or replaced');
});

test.each([
  [['-r', '.["@prefix"] + .m'], 'Starting\nweb | {"m":"a"}\n', 'web |a', 'db | {"m":"b"}\n', 'db |b'],
  [['-n', 'foreach inputs as $r (0; . + $r.n)'], '{"n":1}\n', '1', '{"n":2}\n', '3'],
  [['-R', 'length'], 'abc\n', '3', 'a\n', '1'],
])('%j answers each line of a file that is empty at first', async (args, first, answer, second, next) => {
  const { answerTo } = start('', ...args);
  expect([await answerTo(first), await answerTo(second)]).toEqual([answer, next]);
});

test.each(['first(inputs | select(.n > 1)) | .n', 'limit(1; inputs | select(.n > 1) | .n)'])(
  '%s ends by itself',
  async (filter) => {
    const { ended, answerTo } = start('{"n":1}\n', '-n', filter);
    expect(await answerTo('{"n":2}\n')).toBe('2');
    expect(await ended).toEqual({ status: 0, stderr: '' });
  },
);

test('ends quietly at the first result after its pipe has closed', async () => {
  const { path, child, ended, answerTo } = start('{"n":1}\n', '.n');
  await answerTo();
  await once(child.stdout.destroy(), 'close');
  appendFileSync(path, '{"n":2}\n');
  expect(await ended).toEqual({ status: 0, stderr: '' });
});

test.each([
  [['--slurp', 'app.log'], /--follow.*cannot be used with.*--slurp/],
  [['app.log', 'app.log'], /one file/],
  [['app.log', '-o', 'out.jsonl'], /only once it is whole/],
  [['app.log', '-f', 'csv'], /needs all results/],
  [['app.log.gz'], /app.log.gz cannot be followed. It is packed as gzip/],
  [['.'], /It is a folder/],
  [['array.json'], /It is one array/],
  [['pretty.json'], /It is one array/],
  [['object.json'], /one record on each line/],
])('refuses %j', async (args, message) => {
  const cwd = folderWith({
    'app.log': '{}\n',
    'app.log.gz': gzipSync('{}\n'),
    'array.json': '[{"n":1},{"n":2}]\n',
    'pretty.json': '[\n{"n":1},\n{"n":2}\n]\n',
    'object.json': '{\n  "n": 1\n}\n',
  });
  expect(await runLode(['query', '--follow', '.', ...args], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
