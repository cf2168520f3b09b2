import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../document/limits.ts';
import { openDocument, restoreDocument } from '../input/open-document.ts';
import { blobSource } from '../source/source.ts';
import { documentBytes, mutated, tuning } from '../testing/arbitraries.ts';
import { assertAgreesWithReference, assertSameTree, referenceRoot } from '../testing/compare-with-reference.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { computedSource, memorySource } from '../testing/memory-source.ts';
import { readReference } from '../testing/reference.ts';
import { DEFAULT_TUNING } from './shared/tuning.ts';

const engine = createInlineEngine();
const encode = (text) => new TextEncoder().encode(text);
const holds = (property, numRuns) => fc.assert(property, { seed: 8259, numRuns });

describe('agrees with the reference', () => {
  test('on generated documents', () =>
    holds(
      fc.asyncProperty(documentBytes, tuning, fc.boolean(), (bytes, tuning, strict) =>
        assertAgreesWithReference(engine, bytes, { tuning, strict }),
      ),
      400,
    ));

  test('on blobs, which are scanned in runs through one stream', async () => {
    const records = Array.from({ length: 4000 }, (_, id) => ({ id, name: `é "${'x,'.repeat(id % 90)}"` }));
    const bytes = encode(JSON.stringify(records));
    for (const blobRunBytes of [1, 100_000, 2 ** 27]) {
      const tuning = { stride: 500, firstRangeBytes: 99, rangeBytes: 30_011, blobRunBytes, cutWindow: 300 };
      const document = await openDocument(engine, blobSource(new Blob([bytes])), { tuning });
      const fromMemory = await openDocument(engine, memorySource(bytes), { tuning });
      expect(document.problems).toEqual([]);
      expect(document.root).toEqual(fromMemory.root);
      expect(await document.children(document.root, 0, 4000)).toEqual(
        await fromMemory.children(fromMemory.root, 0, 4000),
      );

      const damaged = bytes.with(-9, 0x01);
      const { problems } = await openDocument(engine, blobSource(new Blob([damaged])), { tuning, strict: true });
      expect(problems).toMatchObject([{ offset: bytes.length - 9 }]);
    }
  });

  test('on mutated documents', () =>
    holds(
      fc.asyncProperty(mutated(documentBytes), tuning, (bytes, tuning) =>
        assertAgreesWithReference(engine, bytes, { tuning, strict: true }),
      ),
      1200,
    ));

  const sample = String.raw`{"a\\":[-12.5e+10,"x\",1,\u00e9é€😀",true,{}],"b":null}`;
  const samples = [
    encode(sample),
    encode(sample.replace('u00e9', 'u00g9')),
    encode(sample.replace('e+10', 'e+')),
    encode(sample).map((byte) => (byte === 0x98 ? 0x28 : byte)),
  ];

  test('with a range boundary at every byte, cut or not', async () => {
    for (const bytes of samples) {
      for (let firstRangeBytes = 1; firstRangeBytes < bytes.length; firstRangeBytes++) {
        for (const cutWindow of [0, 20]) {
          const tuning = { stride: 8, firstRangeBytes, rangeBytes: 1000, cutWindow };
          await assertAgreesWithReference(engine, bytes, { tuning, strict: true });
        }
      }
    }
  });

  test.each([
    ['block', 64],
    ['slice', 16384],
  ])('with a %s boundary of the kernel at every byte', async (_, boundary) => {
    for (const bytes of samples) {
      for (let indent = boundary - bytes.length; indent <= boundary; indent++) {
        await assertAgreesWithReference(engine, Buffer.concat([Buffer.alloc(indent, ' '), bytes]), { strict: true });
      }
    }
  });

  test('on the edges of every range of UTF-8', async () => {
    const edges = [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
    for (const lead of [
      0x80, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xec, 0xed, 0xee, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff,
    ]) {
      for (const second of edges) {
        for (const rest of [[], [0x80], [0x80, 0xbf], [0x80, 0x80, 0x80]]) {
          await assertAgreesWithReference(engine, Uint8Array.of(0x22, lead, second, ...rest, 0x22), { strict: true });
        }
      }
    }
  });

  test('at the limits of nesting and of a number’s length, wherever the ranges fall', async () => {
    const nested = (depth) => `${'[0,'.repeat(depth)}0${']'.repeat(depth)}`;
    const number = (length) => `[0,${'1'.repeat(length)}]`;
    const tuning = { ...DEFAULT_TUNING, firstRangeBytes: 5, rangeBytes: 2000, cutWindow: 100 };
    const problemsOf = async (text) =>
      (await openDocument(engine, memorySource(text), { tuning, strict: true })).problems;

    expect(await problemsOf(nested(LIMITS.depth))).toEqual([]);
    expect(await problemsOf(nested(LIMITS.depth + 1))).toMatchObject([
      { offset: 3 * LIMITS.depth, cause: expect.stringContaining('limit') },
    ]);
    expect(await problemsOf(number(LIMITS.numberBytes))).toEqual([]);
    expect(await problemsOf(number(LIMITS.numberBytes + 1))).toMatchObject([
      { offset: 3, cause: expect.stringContaining('limit') },
    ]);
  });
});

test('a document can be read while it is indexed, and never shows a wrong row', () =>
  holds(
    fc.asyncProperty(documentBytes, tuning, fc.nat(), async (bytes, tuning, cut) => {
      const { values } = readReference(bytes);
      const head = Buffer.from(bytes.subarray(0, cut % (bytes.length + 1)));
      const document = await openDocument(engine, memorySource(head), { tuning, partial: true });
      async function check(node, expected) {
        expect([node.kind, node.start, node.key]).toEqual([expected.kind, expected.start, expected.key]);
        if (node.complete) expect([node.end, node.childCount]).toEqual([expected.end, expected.children.length]);
        const rows = await document.children(node, 0, Number.POSITIVE_INFINITY);
        expect(rows).toHaveLength(node.childCount);
        for (const row of rows) await check(row, expected.children[row.index]);
      }
      const stream = { kind: 'stream', start: 0, children: values };
      await check(document.root, document.root.kind === 'stream' ? stream : values[0]);
    }),
    300,
  ));

test('a restored index gives the same tree, and one that does not fit is refused', () =>
  holds(
    fc.asyncProperty(documentBytes, tuning, async (bytes, tuning) => {
      const source = memorySource(bytes);
      const serialized = (await openDocument(engine, source, { tuning })).serialize();
      const restored = await restoreDocument(engine, source, serialized);
      await assertSameTree(restored, restored.root, referenceRoot(readReference(bytes).values, bytes.length));

      expect(await restoreDocument(engine, { ...source, size: source.size + 1 }, serialized)).toBeUndefined();
      expect(await restoreDocument(engine, source, serialized.subarray(0, -8))).toBeUndefined();
      expect(await restoreDocument(engine, source, new Uint8Array(2))).toBeUndefined();
    }),
    50,
  ));

test('the ranges of one minified array are each scanned once', async () => {
  const records = Array.from({ length: 20_000 }, (_, id) => ({ id, name: `Doe, "J" ${id}`, tags: [[id, 2], 'a,b'] }));
  const calls = [];
  const spy = {
    ...engine,
    call(name, input, options) {
      calls.push(name);
      return engine.call(name, input, options);
    },
  };
  const tuning = { ...DEFAULT_TUNING, firstRangeBytes: 5000, rangeBytes: 5003, cutWindow: 1000 };
  const text = JSON.stringify(records);
  for (const [source, runs] of [
    [memorySource(text), Math.ceil(text.length / tuning.rangeBytes)],
    [blobSource(new Blob([text])), 1 + engine.size],
  ]) {
    calls.length = 0;
    const document = await openDocument(spy, source, { tuning });
    expect(document.root.childCount).toBe(records.length);
    expect(calls.filter((name) => name.startsWith('scan'))).toEqual(Array(runs).fill('scanRun'));
  }
});

test('offsets and counts are exact past 4 GiB, and the index is under 1% of the source', async () => {
  const line = encode(`{"a":[1,"${'x'.repeat(4083)}"]}\n`);
  const lines = 2 ** 20 + 2 ** 10;
  const pattern = Buffer.alloc(2 * DEFAULT_TUNING.rangeBytes, line);
  const source = computedSource(lines * line.length, (offset, target) =>
    target.set(pattern.subarray(offset % line.length, (offset % line.length) + target.length)),
  );
  const document = await openDocument(engine, source);
  const [last, , item] = await document.trailOf([-1, 'a', 0]);

  expect(document.root.childCount).toBe(lines);
  expect(last.start).toBeGreaterThan(2 ** 32);
  expect([last.index, last.start, item.start]).toEqual([lines - 1, source.size - line.length, last.start + 6]);
  expect(document.serialize().length).toBeLessThan(source.size / 100);
});
