import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { temporaryFolders } from '../../platform/node/temporary-files.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { openDocument } from '../input/open-document.ts';
import { stagesOf } from '../input/open-in-stages.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { runQueryOnInputs } from './run-query.ts';

const engine = createInlineEngine();
const tuning = {
  ...DEFAULT_TUNING,
  stride: 300,
  firstRangeBytes: 999,
  rangeBytes: 5000,
  cutWindow: 99,
  recordBytes: 200,
  writeBytes: 9000,
};
const LINES = Array.from({ length: 2000 }, (_, n) => JSON.stringify({ n, text: 'x'.repeat(n % 90) }));

/** Runs a program while the bytes are opened, until it has given `most` results. */
async function query(bytes, program, { most = Number.POSITIVE_INFINITY, ...options } = {}) {
  const outcome = { results: [], early: 0, wasOpened: false, error: undefined };
  let close = async () => {};
  const stages = stagesOf(async (onProgress) => {
    const document = await openDocument(engine, memorySource(bytes), { tuning, onProgress });
    ({ close } = document);
    outcome.wasOpened = true;
    outcome.early = outcome.results.length;
    return document;
  });
  async function* inputs() {
    for await (const document of stages) yield { document, isLast: true };
  }
  try {
    for await (const chunk of runQueryOnInputs(engine, inputs(), program, options)) {
      outcome.results.push(...`${Buffer.from(chunk)}`.split('\n').filter(Boolean));
      if (outcome.results.length >= most) break;
    }
  } catch (error) {
    outcome.error = error.message;
  }
  await close();
  return outcome;
}

afterEach(() => expect([...temporaryFolders]).toEqual([]));

test('each record is given once, most of them before the end is indexed, wherever a line is damaged', async () => {
  const harms = fc.uniqueArray(fc.noBias(fc.nat(LINES.length - 1)), { maxLength: 4 });
  const ending = fc.constantFrom(' and more', ' {"n":', ' }');
  const property = fc.asyncProperty(harms, ending, fc.boolean(), async (harmed, ending, isPacked) => {
    const text = LINES.map((line, n) => (harmed.includes(n) ? line + ending : line)).join('\n');
    const { results, early } = await query(isPacked ? gzipSync(text) : text, '.n');
    expect(results.map(Number)).toEqual([...LINES.keys()].filter((n) => !harmed.includes(n)));
    expect(early).toBeGreaterThan(LINES.length / 2);
  });
  await fc.assert(property, { seed: 8878, numRuns: 20 });
});

test('a reader that has enough ends the opening', async () => {
  const outcome = await query(gzipSync(LINES.join('\n')), '.n', { most: 1 });
  expect(outcome).toMatchObject({ wasOpened: false, error: undefined });
  expect(outcome.results[0]).toBe('0');
});

test('failures of all stages are told together, at the end', async () => {
  const { results, error } = await query(LINES.join('\n'), 'if .n % 900 == 7 then error("no") else .n end');
  expect(results).toHaveLength(1997);
  expect(error).toBe('no (at .[7]). The program failed on 2 more records too.');
});

test('a program that needs all of the document waits for it', async () => {
  expect(await query(LINES.join('\n'), 'length', { slurp: true })).toMatchObject({ results: ['2000'], early: 0 });
  expect(await query(`[${LINES}]`, 'length')).toMatchObject({ results: ['2000'], early: 0 });
});

test('records from the first byte that is not UTF-8 on wait until the encoding is known', async () => {
  const text = LINES.with(1000, '{"text":"café"}').join('\n');
  const { results } = await query(Buffer.from(text, 'latin1'), '.text');
  expect(results).toEqual(text.split('\n').map((line) => JSON.stringify(JSON.parse(line).text)));
});

test('`first` and `limit` answer before an array, or a slurped stream, has been indexed to its end', async () => {
  const program = 'limit(2; .[] | select(.n > 400 and .n % 100 == 0)) | .n';
  expect(await query(`[${LINES}]`, program)).toMatchObject({ results: ['500', '600'], early: 2, wasOpened: true });
  expect(await query(LINES.join('\n'), program, { slurp: true })).toMatchObject({
    results: ['500', '600'],
    wasOpened: false,
  });
});

test('and then still run on the values that follow the array, and on all of its items', async () => {
  const program = 'limit(3; .[].n | select(. == 7 or . > 1998))';
  const { results } = await query(`[${LINES}] [{"n":7}] [${LINES}]`, program);
  expect(results).toEqual(['7', '1999', '7', '7', '1999']);
});
