import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, LODE } from './testing/run-lode.ts';

const LINES = '{"n":1234567}\n'.repeat(1_000_000);
/** Longer than any piece of stdin that is held in memory. */
const ARRAY = `[${'1234567,'.repeat(9_000_000)}0]`;
const FILES = { 'array.json': ARRAY, 'data.jsonl': LINES, 'data.jsonl.gz': gzipSync(LINES, { level: 1 }) };
/** Each needs a temporary file of more than a megabyte: to unpack to, for one huge value on stdin, and to hold results. */
const WORK = ['query . data.jsonl.gz', 'query . < array.json', 'query . data.jsonl --format csv'];

const PRIVATE_MOUNTS = ['--mount', '--map-root-user'];
const MOUNT = 'mount -t tmpfs -o size=1m none temp';

function setUp() {
  const cwd = folderWith(FILES);
  mkdirSync(join(cwd, 'temp'));
  const env = { ...process.env, TMPDIR: join(cwd, 'temp'), NODE: process.execPath, LODE };
  const run = (command, ...args) => spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  return { cwd, run };
}

const lode = (work) => `"$NODE" "$LODE" ${work} --output out`;

test.for(WORK)('a full temporary disk is named, and the output is not blamed: %s', (work, { skip }) => {
  const { cwd, run } = setUp();
  skip(run('unshare', ...PRIVATE_MOUNTS, 'sh', '-c', MOUNT).status !== 0, 'No small disk can be mounted here.');
  expect(run('unshare', ...PRIVATE_MOUNTS, 'sh', '-c', `${MOUNT} && ${lode(work)}; echo $?; ls -A temp`)).toMatchObject(
    {
      stdout: '1\n',
      stderr: `lode: The temporary folder ${join(cwd, 'temp')} is full. Set TMPDIR to one that has room.\n`,
    },
  );
  expect(readdirSync(cwd)).toEqual([...Object.keys(FILES), 'temp']);
});

test.skipIf(process.platform === 'win32').each(WORK)('one that is missing is named too: %s', (work) => {
  expect(setUp().run('sh', '-c', `rmdir temp && ${lode(work)}`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^lode: The temporary folder .*temp does not exist\./),
  });
});

test.skipIf(process.platform === 'win32')('nothing is left when the reader of a packed file leaves early', () => {
  const { cwd, run } = setUp();
  const piped = run('sh', '-c', '"$NODE" "$LODE" query .n data.jsonl.gz | head -n 1');
  expect(piped).toMatchObject({ stdout: '1234567\n', stderr: '' });
  expect(readdirSync(join(cwd, 'temp'))).toEqual([]);
});
