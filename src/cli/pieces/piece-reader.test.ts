import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDocument } from '../../engine/input/open-document.ts';
import { knownCase, messyText, messyWrapped } from '../../engine/input/testing/arbitraries.ts';
import { valuesOf } from '../../engine/input/testing/read-all.ts';
import { createInlineEngine } from '../../engine/testing/inline-engine.ts';
import { memorySource } from '../../engine/testing/memory-source.ts';
import { placeInFile } from '../shared/findings.ts';
import { isBlank } from './count-text.ts';
import { hasValues, PieceReader } from './piece-reader.ts';

const engine = createInlineEngine();
const AT_ONCE = { pieceBytes: 2 ** 16, firstWaitMs: 0, waitMs: 0, doubtMs: 0 };

/** All that a user would learn of these pieces. */
async function learn(pieces) {
  const found = { values: [], notices: {}, problems: [] };
  try {
    for await (const { document, source, context, before } of pieces) {
      const opened = document ?? (await openDocument(engine, source, { piece: context }));
      const at = (place) => place && `${placeInFile(place, before).line}:${placeInFile(place, before).column}`;
      if (hasValues(opened)) found.values.push(...(await valuesOf(opened)));
      for (const { kind, place, message } of opened.notices) found.notices[kind] ??= `${at(place)} ${message}`;
      found.problems.push(...opened.problems.map((problem) => `${at(problem)} ${problem.cause} ${problem.effect}`));
      await opened.close();
    }
  } catch (error) {
    if (error.name === 'TypeError') throw error;
    return error.message;
  }
  return found;
}

const whole = (bytes) => learn([{ source: memorySource(bytes) }]);

/** Is always ahead of the reader, so that only the size of a piece decides where it is cut. */
function pouring(bytes, pieceBytes) {
  const stream = new PassThrough().end(bytes);
  return new PieceReader(engine, stream, { pace: { ...AT_ONCE, pieceBytes, firstWaitMs: 60_000, waitMs: 60_000 } });
}

async function expectSameAsWhole(bytes, pieceBytes) {
  if (!isBlank(bytes)) expect(await learn(pouring(bytes, pieceBytes))).toEqual(await whole(bytes));
}

const RUNS = { numRuns: 60, seed: 1 };
// The form of a text is told from its start, of which a real piece holds far more than is looked at.
const LINES = '{"first":1}\n'.repeat(100);
const VALUES = '{\n "first": [\n  1\n ]\n}\n'.repeat(100);
const SEQUENCE = '\x1e{"first":1}\n'.repeat(3);

test('pieces of a messy text read as the whole does', async () => {
  const start = fc.constantFrom(LINES, VALUES, SEQUENCE);
  await fc.assert(
    fc.asyncProperty(start, messyText, fc.integer({ min: 150, max: 1200 }), (head, text, pieceBytes) => {
      // Of a damaged record with comments that spans lines of JSON Lines, a cut can change which lines are skipped.
      fc.pre(head !== LINES || !/\/\/|\*\//.test(Buffer.from(text).toString()));
      return expectSameAsWhole(Buffer.concat([Buffer.from(head), text]), pieceBytes);
    }),
    RUNS,
  );
});

test('what is packed, or is one value, is read whole', async () => {
  const oneValue = knownCase.filter(({ values }) => values.length === 1).map(({ text }) => Buffer.from(text));
  await fc.assert(
    fc.asyncProperty(fc.oneof(messyWrapped, oneValue), (bytes) => expectSameAsWhole(bytes, 512)),
    RUNS,
  );
});

test.each([
  ['values on one line', '{"é":"}{"} 12 "a"[1]'.repeat(20)],
  ['damage on that line', `${'{"é":1}'.repeat(40)}{"a":}`],
  ['commas after the records', '{"a":1},\n'.repeat(40)],
  ['a record longer than a piece', `${LINES}{"a":"${'x'.repeat(300)}"}\n${LINES}oops\n`],
  ['a comment in a record of several lines', `${LINES}${'{\n"a": 1, // }\n"b": 2\n}\n'.repeat(9)}`],
  ['a code fence', `\`\`\`json\n${LINES}\`\`\``],
  ['a comment around records', `${VALUES}/*\n${VALUES}*/\n1`],
  ['Windows-1252', Buffer.from(`${LINES}"caf\xe9"\n${LINES}"\xc3\xa9\xe9\xe9\xe9\xe9\xe9\xe9\xe9\xe9"\n`, 'latin1')],
  ['a flaw in UTF-8', Buffer.from(`"\xc3\xa9"\n${LINES}"caf\xe9"\n${LINES}"\xff"\n`, 'latin1')],
])('%s', async (_, text) => {
  for (const pieceBytes of [50, 61, 97]) await expectSameAsWhole(Buffer.from(text), pieceBytes);
});

test.each([
  ['lines', ['{"a":1}\n', '{"a":2}\n', '3\n', '"b"\r\n']],
  ['values without line feeds', ['{"a":"}"}', '[2]', '"\\""', '4 ']],
  ['indented values', ['{\n  "a": 1\n}\n', '{\n  "a": 2\n}\n']],
  ['a log with other lines', ['Starting [up\n{"a":1}\n', 'say "no\n{"a":2}\n', '/* x\n{"a":3}\n', '{"a":4}']],
  ['a byte that is not UTF-8', ['"\xff"\n', '2\n']],
  ['a sequence', ['\x1e1\n', '\x1e[\n2\n]\n']],
])('gives each value while the stream stays open: %s', async (_, parts) => {
  const stream = new PassThrough();
  const pieces = new PieceReader(engine, stream, { pace: AT_ONCE })[Symbol.asyncIterator]();
  for (const part of parts) {
    stream.write(part, 'latin1');
    const { document } = (await pieces.next()).value;
    expect(await valuesOf(document)).toHaveLength(1);
    await document.close();
  }
  stream.end();
  expect(await pieces.next()).toMatchObject({ done: true });
});

test('reads no further ahead than a piece', async () => {
  let given = 0;
  async function* endless() {
    for (; ; given += 100) yield Buffer.from('123456789\n'.repeat(10));
  }
  let pieceCount = 0;
  for await (const { document } of new PieceReader(engine, endless(), { pace: { ...AT_ONCE, pieceBytes: 1000 } })) {
    await valuesOf(document);
    if (++pieceCount === 3) break;
  }
  expect(given).toBeLessThanOrEqual(4000);
});
