import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeWholeFile } from './output-file.ts';
import { folderWith, LODE } from './testing/run-lode.ts';

const IS_LINUX = process.platform === 'linux';
const IS_ROOT = process.getuid?.() === 0;
const DONE = { status: 0, stdout: '', stderr: '' };
/** Far more than a pipe holds. */
const MANY = Array.from({ length: 200_000 }, (_, at) => `${at}\n`).join('');

/** Runs scripts in a new folder, where `query` is `lode query`. */
function setUp() {
  const cwd = folderWith({ 'data.json': '"é" 2', 'many.json': MANY, log: 'old\n' });
  function start(script) {
    const query = `query() { (exec "$NODE" "$LODE" query --workers 1 "$@"); }`;
    const child = spawn('sh', ['-c', `${query}\n${script}`], {
      cwd,
      env: { ...process.env, NODE: process.execPath, LODE },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  }
  async function run(script) {
    const child = start(script);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    return { status, stdout, stderr };
  }
  const at = (name) => join(cwd, name);
  return { cwd, at, start, run, read: (name) => readFileSync(at(name), 'utf8') };
}

describe.skipIf(process.platform === 'win32')('--output', () => {
  test.each([
    '-o /dev/stdout >> log',
    '-o /dev/stderr 2>> log',
    '-o /dev/fd/1 >> log',
    '-o /dev/fd/7 7>> log',
    '-o link-to-link 7>> log',
    '-o descriptors/7 7>> log',
    '-o log >> log',
    '-o log 2>> log',
    ...(IS_LINUX ? ['-o /proc/self/fd/7 7>> log', '-o /proc/thread-self/fd/7 7>> log'] : []),
  ])('%s appends', async (output) => {
    const { at, run, read } = setUp();
    symlinkSync('/dev/fd/7', at('link'));
    symlinkSync('link', at('link-to-link'));
    symlinkSync('/dev/fd', at('descriptors'));
    expect(await run(`query . data.json ${output}`)).toEqual(DONE);
    expect(read('log')).toBe('old\n"é"\n2\n');
  });

  test.runIf(IS_LINUX)("appends to another process's stream", async () => {
    const { run, read } = setUp();
    expect(await run('exec 7>> log; query . data.json -o /proc/$$/fd/7; echo after >&7')).toEqual(DONE);
    expect(read('log')).toBe('old\n"é"\n2\nafter\n');
  });

  test.each([1, 2, 7])('shares the position of descriptor %i with those who write before and after', async (fd) => {
    const { run, read } = setUp();
    await run(`{ echo before >&${fd}; query . data.json -o /dev/fd/${fd}; echo after >&${fd}; } ${fd}> log`);
    expect(read('log')).toBe('before\n"é"\n2\nafter\n');
  });

  test('writes all to a descriptor that is a socket or a pipe', async () => {
    const { run } = setUp();
    expect(await run('query . many.json -o /dev/stderr')).toEqual({ ...DONE, stderr: MANY });
    expect(await run('query . many.json -o /dev/fd/7 7>&1 | cat')).toEqual({ ...DONE, stdout: MANY });
  });

  test.each(['/dev/stdin < log', '/dev/fd/7 7< log', '/dev/fd/999'])('refuses %s', async (output) => {
    const { run, read } = setUp();
    const { status, stderr } = await run(`query . data.json -o ${output}`);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('it is not open for writing') });
    expect(read('log')).toBe('old\n');
  });

  test.runIf(IS_LINUX)("refuses descriptors that it was not given, though they are Node's own", async () => {
    const { stdout } = await setUp().run('for n in 3 4 5 6 7; do query . data.json -o /dev/fd/$n; echo $?; done');
    expect(stdout).toBe('2\n'.repeat(5));
  });

  test('gives a stream the results before a failure', async () => {
    const { run, read } = setUp();
    expect((await run(`query '{v: (. + "!")}' data.json -f csv -o /dev/fd/7 7>> log`)).status).toBe(1);
    expect(read('log')).toBe('old\nv\r\né!\r\n');
  });

  test('writes through a named pipe, and is done when its reader is', async () => {
    const { at, run, read } = setUp();
    execFileSync('mkfifo', [at('pipe')]);
    expect(await run('cat pipe > all & query . many.json -o pipe && wait')).toEqual(DONE);
    expect(read('all')).toBe(MANY);
    expect(await run('head -n 1 pipe > first & query . many.json -o pipe && wait')).toEqual(DONE);
    expect(read('first')).toBe('0\n');
    expect(lstatSync(at('pipe')).isFIFO()).toBe(true);
  });

  test('can be interrupted while a named pipe is not read', async () => {
    const { at, start } = setUp();
    execFileSync('mkfifo', [at('pipe')]);
    const child = start('exec "$NODE" "$LODE" query . many.json -o pipe');
    const reader = await open(at('pipe'));
    onTestFinished(() => reader.close());
    await reader.read(Buffer.alloc(1));
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
  });

  test.runIf(IS_LINUX)('writes through a device, and says when that is full', async () => {
    const { at, run } = setUp();
    // Root gets devices of its own where it can, as a fault could replace the system's.
    const make = (name, minor) => (IS_ROOT ? `mknod ${name} c 1 ${minor}` : `ln -s /dev/${name} ${name}`);
    expect(await run(`${make('null', 3)} && ${make('full', 7)} && query . data.json -o null`)).toEqual(DONE);
    expect(await run('query . data.json -o full')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'lode: Cannot write full: the disk is full.\n',
    });
    for (const name of ['null', 'full']) expect(statSync(at(name)).isCharacterDevice()).toBe(true);
  });

  test('writes the file that a link leads to, even one that is not there yet', async () => {
    const { at, run, read } = setUp();
    for (const name of ['log', 'new']) {
      symlinkSync(name, at(`to-${name}`));
      expect(await run(`query . data.json -o to-${name}`)).toEqual(DONE);
      expect(lstatSync(at(`to-${name}`)).isSymbolicLink()).toBe(true);
      expect(read(name)).toBe('"é"\n2\n');
    }
    symlinkSync('loop', at('loop'));
    expect(await run('query . data.json -o loop')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/circle/),
    });
  });

  test.each([
    ['666', '077'],
    ['775', '022'],
    ['600', '000'],
    ['444', '777'],
  ])('keeps the mode %s under the umask %s', async (mode, umask) => {
    const { at, run, read } = setUp();
    chmodSync(at('log'), mode);
    expect(await run(`umask ${umask}; query . data.json -o log`)).toEqual(DONE);
    expect(read('log')).toBe('"é"\n2\n');
    expect(statSync(at('log')).mode.toString(8)).toBe(`100${mode}`);
  });

  test.runIf(IS_ROOT)('keeps the owner and the group', async () => {
    const { at, run } = setUp();
    chownSync(at('log'), 1234, 5678);
    expect(await run('query . data.json -o log')).toEqual(DONE);
    expect(statSync(at('log'))).toMatchObject({ uid: 1234, gid: 5678, size: 7 });
  });
});

test.each(['ENOSPC', 'ENOENT'])('%s in making the bytes is not blamed on the file', async (code) => {
  const { cwd, at, read } = setUp();
  const error = Object.assign(new Error('elsewhere'), { code });
  async function* chunks() {
    yield Buffer.from('some');
    throw error;
  }
  await expect(writeWholeFile('log', { path: at('log') }, chunks())).rejects.toBe(error);
  expect(read('log')).toBe('old\n');
  expect(readdirSync(cwd)).toEqual(['data.json', 'log', 'many.json']);
});
