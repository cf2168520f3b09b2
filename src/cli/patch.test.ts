import { execFileSync } from 'node:child_process';
import { appendFileSync, chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { folderWith, runLode } from './testing/run-lode.ts';

const TEXT = '[ {"a":1.50},\t2 ]\n';
const PATCHED = '[ {"a":1.50},\t3.0 ]\n';
const PATCH = '[{"op": "replace", "path": "/1", "value": 3.0}]';

function withFiles(files) {
  const cwd = folderWith({ 'p.json': PATCH, 'd.json': TEXT, ...files });
  return {
    cwd,
    lode: (line, stdin) => runLode(['patch', '--workers', '1', ...line.split(' ')], { cwd, stdin }),
    read: (name) => readFileSync(join(cwd, name)),
  };
}

test('prints the patched document, or writes it to a file, and either input can be stdin', async () => {
  const { lode, read } = withFiles();
  expect(await lode('- d.json', PATCH)).toEqual({ status: 0, stdout: PATCHED, stderr: '' });
  expect(await lode('p.json - --output new.json', TEXT)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect([read('d.json'), read('new.json')].map(String)).toEqual([TEXT, PATCHED]);
});

test.skipIf(process.platform === 'win32')('--in-place follows a link, and keeps the mode and the gzip', async () => {
  const { cwd, lode, read } = withFiles({ 'd.gz': gzipSync(TEXT) });
  chmodSync(join(cwd, 'd.gz'), 0o640);
  symlinkSync('d.gz', join(cwd, 'link'));
  expect(await lode('p.json link --in-place')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(String(gunzipSync(read('d.gz')))).toBe(PATCHED);
  expect(statSync(join(cwd, 'd.gz')).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
});

test.skipIf(process.platform === 'win32')('--in-place leaves a file that has changed since it began', async () => {
  const { cwd, lode, read } = withFiles({ 'd.jsonl': '1\n2\n' });
  execFileSync('mkfifo', ['pipe'], { cwd });
  const ended = lode('pipe d.jsonl --in-place');
  // This waits until the command asks for its patch.
  const pipe = await open(join(cwd, 'pipe'), 'w');
  appendFileSync(join(cwd, 'd.jsonl'), '3\n');
  await pipe.writeFile(PATCH);
  await pipe.close();
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('changed while') });
  expect(String(read('d.jsonl'))).toBe('1\n2\n3\n');
});

test('a patch that fails names the operation, writes nothing and exits with 1', async () => {
  const { cwd, lode, read } = withFiles({
    'p.json': `${PATCH.slice(0, -1)}, {"op": "test", "path": "/0/a", "value": 2}]`,
  });
  const stderr = 'lode: Operation 2 (test "/0/a") failed. The value at "/0/a" is 1.50, not 2.\n';
  for (const where of ['', ' --in-place']) {
    expect(await lode(`p.json d.json${where}`)).toEqual({ status: 1, stdout: '', stderr });
  }
  expect(String(read('d.json'))).toBe(TEXT);
  expect(readdirSync(cwd).sort()).toEqual(['d.json', 'p.json']);
});

test('one record is an array of one if the name or --lines says so', async () => {
  const patch = '[{"op": "add", "path": "/-", "value": 2}]';
  const { lode } = withFiles({ 'p.json': patch, 'd.jsonl': '[1]\n', 'd.json': '[1]\n' });
  const results = await Promise.all(['d.jsonl', 'd.json --lines', 'd.json'].map((file) => lode(`p.json ${file}`)));
  expect(results.map(({ stdout }) => stdout)).toEqual(['[1]\n2\n', '[1]\n2\n', '[1,2]\n']);
});

test('damage stops a patch unless it is allowed, and is then kept', async () => {
  const { lode } = withFiles({ 'd.jsonl': '{"a":1}\n{"b":oops}\n{"c":2}\n' });
  expect(await lode('p.json d.jsonl')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('--allow-damage'),
  });
  expect(await lode('p.json d.jsonl --allow-damage')).toMatchObject({
    status: 0,
    stdout: '{"a":1}\n{"b":oops}\n3.0\n',
    stderr: expect.stringContaining('d.jsonl:2:6'),
  });
});

test('a file in an archive is written unpacked, and never in place', async () => {
  const zip = zipSync({ 'd.json': Buffer.from(TEXT) });
  const { lode, read } = withFiles({ 'd.zip': zip });
  expect(await lode('p.json d.zip')).toMatchObject({
    status: 0,
    stdout: PATCHED,
    stderr: expect.stringContaining('unpacked'),
  });
  expect(await lode('p.json d.zip --in-place')).toMatchObject({ status: 2 });
  expect(read('d.zip').equals(zip)).toBe(true);
});

test.each([
  ['- -', 'Only one'],
  ['p.json - --in-place', 'needs a plain file'],
  ['p.json d.json --output d.json', 'use --in-place'],
  ['p.json d.json --output new.json --in-place', 'cannot be used with'],
  ['missing.json d.json', 'no such file'],
])('%s is wrong usage', async (line, message) => {
  expect(await withFiles().lode(line)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
