import assert from 'node:assert/strict';
import fc from 'fast-check';
import { tuning } from '../../testing/arbitraries.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { openDocument } from '../open-document.ts';
import { InputError } from '../shared/input-errors.ts';
import { inspect } from '../worker/inspect/inspect.ts';
import { knownCase, messyText, messyWrapped, WRAPPINGS, wrapping } from './arbitraries.ts';
import { valuesOf } from './read-all.ts';
import { readTolerantly } from './tolerant-reference.ts';

/** Undefined if the bytes are refused, as they may be only by an `InputError`, or for the size that a zip claims. */
async function read(engine, bytes, options, encoding) {
  const document = await openDocument(engine, memorySource(bytes), options).catch((error) => {
    const claimsTooMuch = error.name === 'LimitError' && String.fromCharCode(bytes[0], bytes[1]) === 'PK';
    if (!(error instanceof InputError || claimsTooMuch)) throw error;
  });
  if (!document) return undefined;
  const values = options.partial ? [] : await valuesOf(document, encoding);
  await document.close();
  return { values, problems: document.problems };
}

function placeIn(bytes, offset) {
  const lines = Buffer.from(bytes.subarray(0, offset))
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .split('\n');
  return { offset, line: lines.length, column: lines.at(-1).replaceAll(/[\x80-\xbf]/g, '').length + 1 };
}

function watching(engine) {
  const calls = new Set();
  return { calls, watched: { ...engine, call: (name, ...rest) => calls.add(name) && engine.call(name, ...rest) } };
}

const placesOf = (problems) => problems.map(({ offset, line, column }) => ({ offset, line, column }));

/** The tolerant reader gives the reference's values and problems, wherever its windows end. */
export const agreesWithTolerantReference = (engine) =>
  fc.asyncProperty(messyText, tuning, async (bytes, tuning) => {
    const inspection = await inspect({ source: memorySource(bytes), isDecoded: false });
    fc.pre(inspection.is === 'text' && !inspection.refusal && !inspection.wrapper);
    const expected = readTolerantly(bytes, inspection.framing);
    fc.pre(expected !== undefined);
    const options = { encoding: 'utf-8', tuning: { ...tuning, firstRangeBytes: bytes.length } };
    const { watched, calls } = watching(engine);
    const { values = [], problems } = (await read(watched, bytes, options, 'latin1')) ?? {};
    // A changed byte can make another dialect of the text, and those have oracles of their own.
    fc.pre(!calls.has('rewriteStretch') && !calls.has('scanLog'));
    assert.deepEqual(values, expected.values);
    const expectedPlaces = expected.problems.map((offset) => placeIn(bytes, offset));
    if (problems) assert.deepEqual(placesOf(problems), expectedPlaces);
  });

/** Text that was built around known values gives those, however often the kernel and the reader take turns. */
export const findsKnownValues = (engine) =>
  fc.asyncProperty(knownCase, tuning, fc.option(wrapping, { freq: 2 }), async (known, tuning, wrapping) => {
    const text = Buffer.from(known.text);
    const recordBytes = Math.max(...known.text.split(/(?=\{"v":)/).map((part) => Buffer.byteLength(part)));
    const bytes = wrapping ? WRAPPINGS[wrapping](text) : text;
    const { values, problems } = await read(engine, bytes, { tuning: { ...tuning, recordBytes } });
    assert.deepEqual(values, known.values);
    assert.deepEqual(
      problems.map(({ line }) => line),
      known.problemLines,
    );
  });

/** Any bytes at all are refused by name, or give a source that is JSON, with a true index and true places. */
export const survivesAnything = (engine) =>
  fc.asyncProperty(
    fc.oneof(messyText, messyText, messyWrapped),
    tuning,
    fc.constantFrom(0, 3, 20, 2 ** 20),
    fc.nat(4),
    async (bytes, tuning, recordBytes, mode) => {
      const options = {
        tuning: { ...tuning, recordBytes },
        partial: mode === 0,
        encoding: mode > 2 ? 'utf-8' : undefined,
      };
      const { problems = [] } = (await read(engine, bytes, options)) ?? {};
      const inspection = await inspect({ source: memorySource(bytes), isDecoded: false });
      if (inspection.is !== 'text' || !options.encoding) return;
      assert.deepEqual(
        placesOf(problems),
        problems.map(({ offset }) => placeIn(bytes, offset)),
      );
    },
  );
