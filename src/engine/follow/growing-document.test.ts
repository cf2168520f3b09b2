import { text as textOf } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { exportNode } from '../export/export-node.ts';
import { openDocument } from '../input/open-document.ts';
import { runQuery } from '../query/run-query.ts';
import { blobSource } from '../source/source.ts';
import { TemporaryFolder } from '../source/temporary-folder.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { leavesOut } from './can-grow.ts';
import { FILE_START, readOn, restart } from './cursor.ts';
import { emptyDocument, GrowingDocument } from './growing-document.ts';
import { appendPart } from './parts.ts';

const engine = createInlineEngine();
const encode = (text: string) => new TextEncoder().encode(text);
const sourceOf = (text: string) => blobSource(new Blob([text]));
const resultsOf = async (document, program) =>
  (await textOf(runQuery(engine, document, program)))
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A document that follows a text, which the test changes as a writer would. */
function follow({ fileBytes = 2000, stepBytes = 700 } = {}) {
  const document = emptyDocument(engine);
  const growing = new GrowingDocument(engine, document, 0, fileBytes);
  const folder = new TemporaryFolder();
  let [cursor, parts] = [FILE_START, []];
  return {
    document,
    close: () => Promise.all([growing.close(), folder.close()]),
    async look(file: Uint8Array) {
      for (let isAtEnd = false; !isAtEnd; ) {
        const step = await readOn(async (offset, length) => file.slice(offset, offset + length), cursor, stepBytes);
        isAtEnd = step?.isAtEnd === true;
        cursor = step?.cursor ?? restart(cursor);
        if (step) parts = await appendPart({ engine, folder: () => folder.path(), fileBytes }, parts, step.lines);
      }
      await growing.extend(parts);
    },
  };
}

const FORMS = {
  plain: (json: string) => json,
  prefixed: (json: string) => `[INFO] web-1  | ${json}`,
};

test.each(Object.keys(FORMS))('%s lines that are cut, damaged and emptied away give each record once', async (form) => {
  const step = fc.record({
    lines: fc.array(fc.constantFrom('record', 'record', 'record', 'long', 'text', 'broken', 'unclosed'), {
      maxLength: 6,
    }),
    share: fc.double({ min: 0, max: 1, noNaN: true }),
    empties: fc.constantFrom(false, false, true),
  });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 12, size: 'max' }), async (steps) => {
    const { document, look, close } = follow();
    const [records, badLines] = [[], []];
    let [file, unwritten, line] = [Buffer.alloc(0), Buffer.alloc(0), 0];
    const first = { lines: ['record', 'record'], share: 1 };
    for (const { lines, share, empties } of [first, ...steps, { lines: [], share: 1 }]) {
      for (const kind of lines) {
        const json = JSON.stringify({ n: ++line, in: { é: kind === 'long' ? [...Array(20_000).keys()] : [] } });
        const cut = FORMS[form](`{"n":${line}`);
        const text = { text: '    at main (app.js:1)', broken: `${cut},"in`, unclosed: cut }[kind];
        (text ? badLines : records).push(line);
        unwritten = Buffer.concat([unwritten, encode(`${text ?? FORMS[form](json)}\n`)]);
      }
      const count = Math.round(share * unwritten.length);
      // Half of a bad line cannot be told from a whole one, so only records are split by emptying.
      const written = line - unwritten.filter((byte) => byte === 0x0a).length;
      if (empties && !badLines.includes(written + 1)) {
        file = Buffer.alloc(0);
        await look(file);
      }
      file = Buffer.concat([file, unwritten.subarray(0, count)]);
      unwritten = unwritten.subarray(count);
      await look(file);
      expect(document.problemCount).toBeLessThanOrEqual(badLines.length);
    }
    expect(await resultsOf(document, '.n')).toEqual(records);
    expect(document.problems.map(({ line }) => line)).toEqual(badLines);
    const rows = await document.children(document.root, 0, line);
    const texts = await Promise.all(rows.map((row) => document.text(row)));
    expect(texts.map(({ text }) => JSON.parse(text).n)).toEqual(records);
    await close();
  });
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.LODE_SEEDS ?? 8) });
});

test('thousands of appends leave few parts, and short stretches between checkpoints', async () => {
  const { document, look, close } = follow({ fileBytes: 2 ** 17 });
  onTestFinished(close);
  const file = Buffer.from([...Array(2000).keys()].map((n) => `{"n":${n},"a":"${'a'.repeat(90)}"}\n`).join(''));
  for (let end = 0; end < file.length; await look(file.subarray(0, end))) end = file.indexOf(0x0a, end) + 1;
  expect(document.source.parts.length).toBeLessThan(12);
  expect(Math.max(...[...document.batches(document.root, 1)].map(({ start, end }) => end - start))).toBeLessThan(
    66_000,
  );
  expect(await resultsOf(document, '.n')).toEqual([...Array(2000).keys()]);
});

test.each([
  ['{"n":1}\n', '{"n":2', '}\n'],
  ['{"n":1}\n{"n":1}\n', '{"n":2,"a":{"b":1}', '}\n'],
  ['a | {"n":1}\nb | {"n":1}\n', 'c | {"n":', '2}\n'],
])('%j that was opened with a half line goes on as a stream, with no damage', async (whole, half, rest) => {
  const document = await openDocument(engine, sourceOf(whole + half));
  expect(leavesOut(document, whole.length)).toBe(true);
  const growing = new GrowingDocument(engine, document, whole.length);
  expect([document.root.kind, document.problemCount]).toEqual(['stream', 0]);
  await growing.extend([sourceOf(`${whole}${half}${rest}oops\n`)]);
  expect((await resultsOf(document, '.n')).slice(-2)).toEqual([1, 2]);
  expect(document.problems).toMatchObject([{ line: whole.split('\n').length + 1 }]);
  expect((await document.rawText(document.problems[0])).after).toBe('oops\n');
});

test('prefixes are found though the log starts with plain text', async () => {
  const { document, look } = follow();
  await look(encode('Starting\n'));
  await look(encode('Starting\nweb | {"n":1}\n'));
  expect(await resultsOf(document, '.')).toEqual([{ '@prefix': 'web |', n: 1 }]);
});

test('a record that a container runtime has split shows when its last part has come', async () => {
  const { document, look } = follow();
  const line = (mark, text) => `2025-01-01T00:00:00Z stdout ${mark} ${text}\n`;
  const start = line('F', '{"n":1}') + line('P', '{"n":');
  await look(encode(start));
  expect([document.root.childCount, document.problemCount]).toEqual([1, 0]);
  await look(encode(start + line('F', '2}')));
  expect(await resultsOf(document, '.n')).toEqual([1, 2]);
});

test('a job on a root that was taken earlier keeps to the records that it had', async () => {
  const { document, look, close } = follow({ stepBytes: 2 ** 20 });
  onTestFinished(close);
  const lines = (count) => [...Array(count).keys()].map((n) => `{"n":${n}}\n`).join('');
  await look(encode(lines(10_000)));
  const { root } = document;
  await look(encode(lines(40_000)));
  const batches = [...document.batches(root, 1)];
  expect([batches.reduce((sum, { count }) => sum + count, 0), batches.at(-1).end]).toEqual([10_000, root.end]);
  expect(await textOf(exportNode(engine, document, document.root, { format: 'jsonl' }))).toBe(lines(40_000));
});
