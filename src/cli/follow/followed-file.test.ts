import {
  appendFileSync,
  closeSync,
  copyFileSync,
  openSync,
  renameSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../testing/run-lode.ts';
import { FollowedFile } from './followed-file.ts';

async function follow(contents = '', keepRenamedMs?: number) {
  const path = join(folderWith({ 'app.log': contents }), 'app.log');
  const file = new FollowedFile(path, await open(path), undefined, keepRenamedMs);
  onTestFinished(() => file.close());
  return { path, look: () => text(file.look()) };
}

test('any run of appends, half lines, truncations and rotations gives each line once', async () => {
  const action = fc.constantFrom('append', 'append', 'half', 'late', 'look', 'copytruncate', 'rotate');
  const property = fc.asyncProperty(fc.array(action, { maxLength: 40, size: 'max' }), async (actions) => {
    const { path, look } = await follow();
    const writers = [{ fd: openSync(path, 'a'), rest: '' }];
    const written = [];
    let seen = '';
    function write(writer, { isHalf = false } = {}) {
      const line = `{"n":${written.length},"text":"${'x'.repeat(written.length % 7)}"}`;
      written.push(line);
      writeSync(writer.fd, writer.rest + (isHalf ? line.slice(0, 6) : `${line}\n`));
      writer.rest = isHalf ? `${line.slice(6)}\n` : '';
    }
    for (const [at, action] of actions.entries()) {
      const [writer, before = writer] = writers;
      if (action === 'append' || action === 'half') write(writer, { isHalf: action === 'half' });
      else if (action === 'late') write(before);
      else seen += await look();
      if (action === 'copytruncate') {
        // Something of the file must have been seen, to know its copy by. The line after that is only in the copy.
        write(writer);
        seen += await look();
        write(writer, { isHalf: at % 2 === 0 });
        copyFileSync(path, `${path}.${at}`);
        truncateSync(path);
        for (let more = (at % 3) * 20; more > 0; more--) write(writer);
      } else if (action === 'rotate') {
        write(writer);
        renameSync(path, `${path}.${at}`);
        writers.unshift({ fd: openSync(path, 'a'), rest: '' });
      }
    }
    for (const { fd, rest } of writers) {
      writeSync(fd, rest);
      closeSync(fd);
    }
    seen += await look();
    expect(seen.split('\n').slice(0, -1).sort()).toEqual(written.sort());
  });
  await fc.assert(property, { seed: 16, numRuns: Number(process.env.LODE_SEEDS ?? 50) });
});

test('a record without its line feed comes once the file rests, and only once', async () => {
  const { path, look } = await follow('{"n":1}');
  expect([await look(), await look(), await look()]).toEqual(['', '{"n":1}\n', '']);
  appendFileSync(path, '\r\n{"n":2}\r\n');
  expect(await look()).toBe('{"n":2}\r\n');
});

test('a half line whose writer died does not take the next record with it', async () => {
  const { path, look } = await follow('{"n":1}\n{"n":');
  await look();
  writeFileSync(path, '{"n":3}\n');
  expect(await look()).toBe('{"n":\n{"n":3}\n');
});

test('a renamed file is let go in the end, with its half line', async () => {
  const { path, look } = await follow('{"n":1}\n{"n":', 0);
  renameSync(path, `${path}.1`);
  writeFileSync(path, '{"n":3}\n');
  expect(await look()).toBe('{"n":1}\n{"n":\n{"n":3}\n');
});

test('the zeros that a writer leaves in an emptied file are passed over', async () => {
  const { path, look } = await follow('{"n":1}\n');
  await look();
  writeFileSync(path, `${'\0'.repeat(8)}{"n":2}\n`);
  expect(await look()).toBe('{"n":2}\n');
});

test('a longer copy that takes the place of the file repeats nothing', async () => {
  const { path, look } = await follow('{"n":1}\n');
  await look();
  writeFileSync(`${path}~`, '{"n":1}\n{"n":2}\n');
  renameSync(`${path}~`, path);
  expect(await look()).toBe('{"n":2}\n');
});
