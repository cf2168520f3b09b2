import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { zip } from '../engine/input/testing/pack.ts';
import { createInlineEngine } from '../engine/testing/inline-engine.ts';
import { memorySource } from '../engine/testing/memory-source.ts';
import { checkVersion } from './check-version.ts';

const engine = createInlineEngine();

async function flawOf(saved, next, { hasStatedLength = false, ...options } = {}) {
  const versions = { saved: memorySource(saved), next: memorySource(next), hasStatedLength };
  const verdict = await checkVersion(engine, versions, options);
  await verdict.document?.close();
  return verdict.flaw;
}

const LOG = '{"a":1}\n{"a":2}\n{"a":3}\n';
const MANY = JSON.stringify(Array(100).fill({ a: 1 }));
const BAD_LOG = '{"a":1}\n{"a":oops}\n{"a":3}\n';

test('every cut of an array is turned down', async () => {
  const whole = '[{"a":{"b":[1]}},{"a":"}]"},[2]]';
  for (let end = 0; end < whole.length; end++) expect(await flawOf('[0]', whole.slice(0, end)), end).toBeDefined();
  expect(await flawOf('[0]', whole)).toBeUndefined();
});

test('so is every cut of a log within what the saved copy has', async () => {
  for (let end = 0; end < LOG.length; end++) expect(await flawOf(LOG, LOG.slice(0, end)), end).toBeDefined();
});

test.each([
  ['a log that has grown', LOG, `${LOG}{"a":4}\n`],
  ['a log that has started over', LOG, '{"b":1}\n{"b":2}\n'],
  ['a shorter log of stated length', LOG, LOG.slice(0, 15), { hasStatedLength: true }],
  ['one value that has lost its final line feed', '{"a":1}\n', '{"a":1}'],
  ['a log that has grown and kept its bad line', BAD_LOG, `${BAD_LOG}{"a":4}\n`],
  ['a log whose bad line has moved up', BAD_LOG, `${BAD_LOG.slice(8)}{"a":4}\n`],
  ['a log that has started over, with one record', LOG.repeat(99), '{"a":9}\n'],
  ['a list that is now empty', MANY, '[]'],
  ['an array in place of a log', LOG, '[{"a": 1}]'],
  ['damage, after a copy that cannot be read', 'Please wait', '[1, 2, '],
  ['UTF-8, where UTF-16 was chosen', Buffer.from('[1]', 'utf16le'), '[1, 2]', { encoding: 'utf-16le' }],
])('it takes %s', async (_, saved, next, options = {}) => {
  expect(await flawOf(saved, next, options)).toBeUndefined();
});

test.each([
  ['a new bad line', LOG, BAD_LOG, 'Line 2, column 6'],
  ['a second bad line', BAD_LOG, `${BAD_LOG}{"a":`, 'Line 4'],
  ['a cut that comes sooner than the saved copy’s', '[1, 2, 3, 4, ', '[1, 2, ', 'Line 1'],
  ['a log that stops at a record’s end', LOG, `${LOG}{"a":4}`, 'cut short'],
  ['an error in place of a list', MANY, '{"error": "rate limit"}', 'error message'],
  ['an error in place of an object', `{"data": ${MANY}}`, '{"data": null, "errors": []}', 'error message'],
  ['an error in place of a log', LOG.repeat(99), '{"message": "Try later"}\n', 'error message'],
  ['a log that is cut after its first record', LOG, '{"a":7}', 'cut short'],
  ['gzip without its checksum', LOG, gzipSync(LOG).subarray(0, -8), 'gzip'],
])('it turns down %s', async (_, saved, next, flaw) => {
  expect(await flawOf(saved, next)).toContain(flaw);
});

test('of an archive, it reads the file that was chosen', async () => {
  const saved = zip({ 'a.json': '[1]', 'b.json': '[2]' });
  const next = zip({ 'a.json': '[1, 1]', 'b.json': '[2, 2, ' });
  expect(await flawOf(saved, next, { member: 'a.json' })).toBeUndefined();
  expect(await flawOf(saved, next, { member: 'b.json' })).toContain('Line 1');
});

test('a cancelled check gives no verdict', async () => {
  await expect(flawOf(LOG, LOG, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});
