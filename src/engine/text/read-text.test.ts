import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDocument } from '../input/open-document.ts';
import { tuning } from '../testing/arbitraries.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { computedSource, memorySource } from '../testing/memory-source.ts';
import { PAGE_BYTES, readPage, readWritten } from './read-text.ts';
import { INK_BITS, INKS, LINE_END } from './shared/text-page.ts';

const engine = createInlineEngine();
const open = (text, options = {}) => openDocument(engine, memorySource(text), options);
const PLAIN = { isFormatted: false, columns: 10_000 };
const FORMATTED = { isFormatted: true, columns: 10_000 };

function rowsOf(page) {
  return [...page.indents].map((indent, row) => {
    const units = Array.from(
      { length: page.rowStarts[row + 1] - page.rowStarts[row] },
      (_, at) => page.rowStarts[row] + at,
    )
      .filter((unit) => !(page.styles[unit] & LINE_END))
      .map((unit) => ({
        unit: page.text[unit],
        ink: INKS[page.styles[unit] & INK_BITS],
        offset: page.start + page.offsets[unit],
      }));
    return { indent, units, text: units.map(({ unit }) => unit).join('') };
  });
}

async function readAll(document, layout, pageBytes = PAGE_BYTES) {
  const pages = [];
  for (let page = 0; page === 0 || page * pageBytes < document.written.size; page++) {
    pages.push(await readPage(engine, document, { page, layout, pageBytes }));
  }
  expect(pages.map(({ start }) => start)).toEqual([0, ...pages.slice(0, -1).map(({ end }) => end)]);
  expect(pages.at(-1).end).toBe(document.written.size);
  return pages.flatMap(rowsOf);
}

const inked = (rows, ink) =>
  rows.map(({ units }) => units.flatMap((each) => (each.ink === ink ? each.unit : [])).join('')).filter(Boolean);

const characters = fc.constantFrom(...'ab ,:{]"\\\n', 'é', '你', '😀', '\u0001');
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(true, false, null, -12.5e-30, 7),
    fc.string({ unit: characters, maxLength: 90, size: 'max' }),
    fc.array(tie('value'), { maxLength: 5 }),
    fc.dictionary(fc.string({ unit: characters, maxLength: 3 }), tie('value'), { maxKeys: 4 }),
  ),
}));

/** Each UTF-16 unit but the line feeds, with its ink and its character's offset, by one expression over all the text. */
function referenceUnits(text) {
  const tokens =
    /(?<key>"(?:[^"\\]|\\.)*"(?=:))|(?<string>"(?:[^"\\]|\\.)*")|(?<literal>true|false|null)|(?<number>[-\d][-\d.e]*)|(?<space>\s)|(?<punctuation>.)/g;
  let offset = 0;
  return [...text.matchAll(tokens)].flatMap(({ 0: token, groups }) => {
    const ink = Object.keys(groups).find((name) => groups[name]);
    return [...token].flatMap((character) => {
      const units = character === '\n' ? [] : character.split('').map((unit) => ({ unit, ink, offset }));
      offset += Buffer.byteLength(character);
      return units;
    });
  });
}

test('pages of any size join up to the text, with each character coloured as in one pass over all of it', () => {
  const texts = fc
    .tuple(fc.array(values, { minLength: 1, maxLength: 3 }), fc.constantFrom(0, 1))
    .map(([all, indent]) => all.map((value) => JSON.stringify(value, null, indent)).join('\n'));
  const sizes = fc.record({ pageBytes: fc.integer({ min: 32, max: 80 }), columns: fc.integer({ min: 16, max: 60 }) });
  const property = fc.asyncProperty(texts, tuning, sizes, async (text, tuning, { pageBytes, columns }) => {
    const rows = await readAll(await open(text, { tuning }), { isFormatted: false, columns }, pageBytes);
    expect(rows.flatMap(({ units }) => units)).toEqual(referenceUnits(text));
    for (const row of rows) expect(row.text.length).toBeLessThanOrEqual(columns);
  });
  return fc.assert(property, { seed: 1703, numRuns: 300 });
});

test('formatted rows are those of JSON.stringify, whatever white space the text has and wherever pages start', () => {
  const short = values.map((value) =>
    JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'string' ? each.slice(0, 2).toWellFormed() : each)),
  );
  const spacing = fc.record({ indent: fc.constantFrom(0, '\t'), between: fc.constantFrom('\n', '\r\n', ' ') });
  const records = fc.array(
    short.map((value) => [value, 0]),
    { minLength: 1, maxLength: 12 },
  );
  const property = fc.asyncProperty(
    records,
    spacing,
    tuning,
    fc.integer({ min: 150, max: 200 }),
    async (all, { indent, between }, tuning, pageBytes) => {
      const text = all.map((value) => JSON.stringify(value, null, indent)).join(between);
      const rows = await readAll(await open(text, { tuning }), FORMATTED, pageBytes);
      const expected = all.map((value) => JSON.stringify(value, null, 2)).join('\n');
      expect(rows.map(({ indent, text }) => ' '.repeat(indent) + text).join('\n')).toBe(expected);
    },
  );
  return fc.assert(property, { seed: 1704, numRuns: 200 });
});

test('top-level values that touch get a row each', async () => {
  const rows = await readAll(await open('{}[]"a""b"1 2'), FORMATTED);
  expect(rows.map(({ text }) => text)).toEqual(['{}', '[]', '"a"', '"b"', '1', '2']);
});

test('comments, damage and a cut-off end are shown as written, and told apart', async () => {
  const document = await open('// a "note"\r\n{"a": 1}\r\n{"b": oops}\r\n{"c": /* why */ 2}\r\n{"d": "cut');
  const rows = await readAll(document, PLAIN);
  expect(rows.map(({ text }) => text)).toEqual([
    '// a "note"',
    '{"a": 1}',
    '{"b": oops}',
    '{"c": /* why */ 2}',
    '{"d": "cut',
  ]);
  expect(inked(rows, 'comment')).toEqual(['// a "note"', '/* why */']);
  expect(inked(rows, 'damage')).toEqual(['{"b": oops}', '{"d": "cut']);
  expect(inked(rows, 'key')).toEqual(['"a"', '"c"']);
  expect(inked(await readAll(document, FORMATTED), 'comment')).toEqual(['// a "note"', '/* why */']);
});

test('what would hide or reorder text is shown as an escape, and what shapes it is not', async () => {
  const document = await open(
    Buffer.concat([Buffer.from('["a\u202eb\u200d\u007f", "👩‍💻 1️⃣ é",\r"'), Buffer.of(0xff), Buffer.from('"]')]),
    { encoding: 'utf-8' },
  );
  const [row] = await readAll(document, PLAIN);
  expect(row.text).toBe('["a\\u202eb\\u200d\\u007f", "👩‍💻 1️⃣ é",\\r"\ufffd"]');
});

test('a page deep in a long string reads little, and is in step with its escapes', async () => {
  const size = 40 * 2 ** 20;
  const bytes = Buffer.from(`[["${'\\\\\\",[1'.repeat(size / 7)}"],7]`);
  let read = 0;
  const source = computedSource(bytes.length, (offset, target) => {
    read += target.length;
    target.set(bytes.subarray(offset, offset + target.length));
  });
  const document = await openDocument(engine, source);
  read = 0;
  for (let page = 700; page < 707; page++) {
    const rows = rowsOf(await readPage(engine, document, { page, layout: FORMATTED }));
    expect(new Set(rows.flatMap(({ indent, units }) => [indent, ...units.map(({ ink }) => ink)]))).toEqual(
      new Set([4, 'string']),
    );
  }
  expect(read).toBeLessThan(size / 4);
  expect(await readWritten(engine, document, { start: bytes.length - 5, end: bytes.length })).toBe('"],7]');
});

test('a run of backslashes that is longer than a page keeps its pairs', async () => {
  for (const lead of ['', 'x']) {
    const text = `["${lead}${'\\\\'.repeat(PAGE_BYTES)}",1]`;
    const rows = await readAll(await open(text), PLAIN);
    expect(inked(rows, 'punctuation').join('')).toBe('[,]');
  }
});
