import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, LODE, runLode } from '../testing/run-lode.ts';

/** With no folder for temporary files. */
function start(...args) {
  const missing = join(folderWith(), 'missing');
  const child = spawn(process.execPath, [LODE, 'query', ...args], {
    env: { ...process.env, TMPDIR: missing, TEMP: missing },
  });
  onTestFinished(() => void child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    stdin: child.stdin.on('error', () => {}),
    ended: Promise.all([text(child.stderr), once(child, 'close')]).then(([stderr, [status]]) => ({ stderr, status })),
    async answerTo(input) {
      child.stdin.write(input);
      return (await lines.next()).value;
    },
  };
}

test('answers each record while stdin stays open, and places damage in the whole', async () => {
  const { stdin, ended, answerTo } = start('[.n, input_line_number]');
  expect(await answerTo('{"n":1}\n')).toBe('[1,1]');
  expect(await answerTo('{"n":2}\n')).toBe('[2,2]');
  expect(await answerTo('oops\n{"n":3}\n')).toBe('[3,4]');
  stdin.end();
  expect(await ended).toEqual({
    status: 1,
    stderr: expect.stringMatching(/^<stdin>:3:1: .*records were left out\.\n$/s),
  });
});

test.each([
  [['-Rr', 'ascii_upcase'], 'a\n', 'A'],
  [['--stream', 'select(length == 2)'], '[7]\n', '[[0],7]'],
  [['-n', 'foreach inputs as $n (0; . + $n) | 0'], '1\n', '0'],
])('so does %j', async (args, input, answer) => {
  const { stdin, ended, answerTo } = start(...args);
  expect([await answerTo(input), await answerTo(input)]).toEqual([answer, answer]);
  stdin.end();
  expect(await ended).toEqual({ status: 0, stderr: '' });
});

test.each([[['-n', 'input']], [['-n', '1']], [['., halt']], [['-n', '--stream', 'input[1]']]])(
  'ends without waiting for the end of stdin: %j',
  async (args) => {
    const { ended, answerTo } = start(...args);
    expect(await answerTo('1\n')).toBe('1');
    expect(await ended).toEqual({ status: 0, stderr: '' });
  },
);

test('many pieces give what the file does', async () => {
  const records = `{"n":1,"text":"${'é'.repeat(100)}"}\n`.repeat(60_000);
  const stdin = `${records}oops\n${records}{"n":2,} // why\n${records}{"n":`;
  const cwd = folderWith({ 'a.jsonl': stdin });
  const args = ['query', '--workers', '2', '-n', 'reduce inputs.n as $n (0; . + $n)'];
  const [piped, named] = await Promise.all([runLode(args, { stdin }), runLode([...args, 'a.jsonl'], { cwd })]);
  const linesOf = (stderr) => stderr.replaceAll('a.jsonl', '<stdin>').split('\n').sort();
  expect(piped).toMatchObject({ status: 1, stdout: '180002\n' });
  expect(linesOf(piped.stderr)).toEqual(linesOf(named.stderr));
});

test('a file that is passed over leaves the output as it was', async () => {
  const cwd = folderWith({ 'a.json': '1', 'page.json': '<html>', out: 'old' });
  expect(await runLode(['query', '.', 'page.json', 'a.json', '-o', 'out'], { cwd })).toMatchObject({ status: 1 });
  expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('old');
});

test('a failure is told while stdin stays open, at its place in the whole', async () => {
  const child = spawn(process.execPath, [LODE, 'query', '.n + 1']);
  onTestFinished(() => void child.kill());
  const [answers, errors] = [child.stdout, child.stderr].map((stream) =>
    createInterface(stream)[Symbol.asyncIterator](),
  );
  child.stdin.write('{"n":1}\n{"n":2}\n');
  expect([(await answers.next()).value, (await answers.next()).value]).toEqual(['2', '3']);
  child.stdin.write('{"n":3}\n{"n":"4"}\n');
  expect((await errors.next()).value).toBe('lode: string ("4") and number (1) cannot be added (at .[3])');
});

test('a coloured log with text before its records is answered as it comes too', async () => {
  const { stdin, ended, answerTo } = start('-r', '."@prefix" + .n');
  expect(await answerTo('\x1b[36m[web {\x1b[0m | {"n":"1"}\n')).toBe('[web { |1');
  expect(await answerTo('db | Caused by:\ndb | {"n":"2"}\n')).toBe('db |2');
  stdin.end();
  expect(await ended).toEqual({ status: 1, stderr: expect.stringContaining('<stdin>:2:1: This line is plain text.') });
});
