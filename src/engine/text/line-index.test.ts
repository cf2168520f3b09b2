import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeOf } from '../edit/change.ts';
import { EditedDocument } from '../edit/edited-document.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { openDocument } from '../input/open-document.ts';
import { readSpan } from '../source/read.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { LineIndex } from './line-index.ts';
import { changesWithin, followOffset } from './text-version.ts';

const inline = createInlineEngine();
let counted = 0;
const engine = {
  ...inline,
  call(name, input, options) {
    if (name === 'countLineBreaks') counted += input.end - input.start;
    return inline.call(name, input, options);
  },
};
const tuning = { ...DEFAULT_TUNING, stride: 64, firstRangeBytes: 200, rangeBytes: 300, cutWindow: 40 };
const open = (text, options = { tuning }) => openDocument(engine, memorySource(text), options);
const textOf = async ({ written }) =>
  Buffer.from(await readSpan(written, { start: 0, end: written.size })).toString('latin1');
const records = (count, make = (n) => `{"n":${n}}`) => Array.from({ length: count }, (_, n) => `${make(n)}\n`).join('');

function edit(document, splices) {
  const version = document instanceof EditedDocument ? document : EditedDocument.of(engine, document);
  return version.after([...version.changes, changeOf(version, splices)]);
}

async function expectTrueLines(lines, places) {
  const text = await textOf(lines.document);
  const starts = [0, ...[...text.matchAll(/\n(?=.)/gs)].map(({ index }) => index + 1)];
  for (const place of places) {
    const [offset, line] = [place % (text.length + 1), place % starts.length];
    expect(await lines.lineAt(offset)).toBe(text.slice(0, offset).split('\n').length);
    expect(await lines.find(line + 1)).toEqual({ offset: starts[line] });
  }
  for (const beyond of [1, 5]) expect(await lines.find(starts.length + beyond)).toEqual({ lineCount: starts.length });
}

test.each([
  ['JSON Lines', records(500)],
  ['one line', `[${records(500).trim().replaceAll('\n', ',')}]`],
  ['bad lines', records(500, (n) => (n % 70 === 9 ? '{"n": oops' : `[${n}]`))],
  ['comments', records(500, (n) => `/* one\ntwo */ [${n}]\r`)],
  ['a cut-off array', `[${records(500, (n) => `${n},`)}{"cut":\n"off`],
  ['a log with prefixes', records(500, (n) => (n % 9 ? `2024-05-01T10:00:00Z INFO {"n":${n}}` : 'plain words'))],
  ['Python', records(500, (n) => `{'n': ${n},\n 'ok': True}`)],
])('lines are numbered and found in %s', async (_, text) => {
  const places = fc.sample(fc.noBias(fc.nat()), { seed: 1705, numRuns: 40 });
  await expectTrueLines(new LineIndex(engine, await open(text), undefined, 500), places);
});

test('lines stay true through any edits and undos', () => {
  const step = fc.record({ at: fc.noBias(fc.nat()), removed: fc.nat(60), added: fc.nat(3), undoes: fc.boolean() });
  const places = fc.array(fc.noBias(fc.nat()), { maxLength: 3 });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 6 }), places, async (steps, places) => {
    let lines = new LineIndex(engine, await open(records(500)), undefined, 500);
    for (const { at, removed, added, undoes } of steps) {
      const { document } = lines;
      const ends = [...(await textOf(document)).matchAll(/\n/g)].map(({ index }) => index + 1);
      const first = at % ends.length;
      const splice = { start: ends[first], end: ends[first + removed] ?? ends.at(-1), content: [records(added)] };
      const next =
        undoes && document.changes
          ? await document.after(document.changes.slice(0, -1))
          : await edit(document, [splice]);
      lines = new LineIndex(engine, next, lines, 500);
      await expectTrueLines(lines, places);
    }
  });
  return fc.assert(property, { seed: 1706, numRuns: 60 });
});

test('after an edit, only the lines around it are counted again', async () => {
  const text = records(30_000, (n) => `"${String(n).padEnd(1000)}"`);
  let lines = new LineIndex(engine, await open(text, {}));
  for (const [edits, line] of [100, 15_000, 120].entries()) {
    const { offset } = await lines.find(line);
    const next = await edit(lines.document, [{ start: offset, end: offset, content: ['1\n'] }]);
    counted = 0;
    lines = new LineIndex(engine, next, lines);
    expect(await lines.lineAt(next.written.size)).toBe(30_002 + edits);
    expect(counted).toBeLessThan(1.1 * DEFAULT_TUNING.rangeBytes);
  }
});

test('a column is counted in characters, and stops at the end of its line', async () => {
  const line = `[${'"é你😀",'.repeat(200)}1]`;
  const lines = new LineIndex(engine, await open(`[]\n${line}\r\n[]`));
  for (const column of [1, 3, 4, 5, 6, 500, 501, 502, 503, 1203, 9999]) {
    expect(await lines.findColumn(2, 3, column)).toBe(3 + Buffer.byteLength([...line].slice(0, column - 1).join('')));
  }
});

test('places are followed into the next version, where what has changed can be told', async () => {
  const original = await open('[10, 20, 30, 40]');
  const next = await edit(original, [
    { start: 1, end: 3, content: ['"ten"'] },
    { start: 9, end: 13 },
  ]);
  expect(await textOf(next)).toBe('["ten", 20, 40]');
  expect([0, 2, 5, 10, 13, 16].map((offset) => followOffset(offset, original, next))).toEqual([0, 1, 8, 12, 12, 15]);
  expect([3, 8, 12].map((offset) => followOffset(offset, next, original))).toEqual([1, 5, 13]);
  expect(changesWithin(next, { start: 0, end: 15 })).toEqual([
    { start: 1, end: 6 },
    { start: 12, end: 12 },
  ]);
  expect(changesWithin(next, { start: 7, end: 11 })).toEqual([]);
});
