import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../document/limits.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { openDocument } from '../input/open-document.ts';
import { documentBytes, tuning } from '../testing/arbitraries.ts';
import { memorySource } from '../testing/memory-source.ts';
import { readReference } from '../testing/reference.ts';
import { Reformatter } from '../tree/worker/reformat.ts';
import { exportLines, exportNode } from './export-node.ts';
import { collect, engine, exported } from './testing/exported.ts';

const text = async (input, options) => String(await exported(input, options));
const csv = (input, options) => text(input, { format: 'csv', ...options });

const sizes = fc.record({
  batchBytes: fc.constantFrom(1, 5, 40, 1000),
  outputBytes: fc.constantFrom(1, 30, 1000),
  cells: fc.constantFrom(1, 20, 1000),
});

describe('JSON and JSON Lines', () => {
  test('are what the plain reformatter gives, wherever the work is cut', () =>
    fc.assert(
      fc.asyncProperty(documentBytes, tuning, sizes, async (bytes, tuning, sizes) => {
        const plain = (layout, json) => `${Buffer.from(new Reformatter(layout).push(Buffer.from(json)))}\n`;
        const textOf = ({ start, end }) => String(Buffer.from(bytes.subarray(start, end)));
        const { values } = readReference(bytes);
        const whole = values.length > 1 ? `[${values.map(textOf)}]` : bytes;
        const records = values.length === 1 && values[0].kind === 'array' ? values[0].children : values;
        const lines = records.map((record) => plain('compact', textOf(record))).join('');

        expect(await text(bytes, { format: 'json', tuning, sizes })).toBe(plain('pretty', whole));
        expect(await text(bytes, { format: 'json', compact: true, tuning, sizes })).toBe(plain('compact', whole));
        expect(await text(bytes, { format: 'jsonl', tuning, sizes })).toBe(lines);
      }),
      { seed: 5501, numRuns: 60 },
    ));

  test('keep spellings and repeated keys, and write the numbers that JSON lacks as jq does', async () => {
    const input = '{"a": {"b": [1.50, 1E3, 12345678901234567890, "\\u00e9", NaN, -Infinity], "b": "NaN"}}';
    expect(await text(input, { format: 'json', compact: true, path: ['a'] })).toBe(
      '{"b":[1.50,1E3,12345678901234567890,"\\u00e9",null,-1.7976931348623157e+308],"b":"NaN"}\n',
    );
  });

  test('come in small chunks, however large one value is or however much indentation adds', async () => {
    const value = { a: { long: 'x'.repeat(50_000), deep: JSON.parse(`${'['.repeat(300)}${']'.repeat(300)}`) } };
    const document = await openDocument(engine, memorySource(JSON.stringify(value)));
    const chunks = [];
    const sizes = { batchBytes: 1000, outputBytes: 2000 };
    for await (const chunk of exportNode(engine, document, document.root, { format: 'json', sizes }))
      chunks.push(chunk);
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(3000);
    expect(String(Buffer.concat(chunks))).toBe(`${JSON.stringify(value, null, 2)}\n`);
  });
});

describe('CSV and TSV', () => {
  test('have a column for every field, however late, and tell a dotted key from a nested one', async () => {
    expect(await csv('[{"x":1,"p":{"q":2}}, {"p.q":3,"\\u0078":4.50}, {"p":5}, {"p":{},"x":0,"x":[1, "a"]}]')).toBe(
      'x,p,p.q,"""p.q"""\r\n1,,2,\r\n4.50,,,3\r\n,5,,\r\n"[1,""a""]",{},,\r\n',
    );
  });

  test('quote only what needs it, and tell an empty string from null', async () => {
    const input = JSON.stringify({ a: 'x,y', b: 'x\ty', c: 'say "é"\r\n', d: '', e: null, f: `${'-'.repeat(40)},` });
    const options = { formulaGuard: false };
    expect(await csv(input, options)).toBe(`a,b,c,d,e,f\r\n"x,y",x\ty,"say ""é""\r\n","",,"${'-'.repeat(40)},"\r\n`);
    expect(await text(input, { format: 'tsv', ...options })).toBe(
      `a\tb\tc\td\te\tf\nx,y\t"x\ty"\t"say ""é""\r\n"\t""\t\t${'-'.repeat(40)},\n`,
    );
  });

  test('guard strings and headers that a spreadsheet would run, but no number', async () => {
    const input = '{"=h": "=1+1", "a": "\\u002b1", "b": "-x", "c": "@x,y", "d": "\\t=1", "e": -5, "f": "a=b"}';
    expect(await csv(input)).toBe(`'=h,a,b,c,d,e,f\r\n'=1+1,'+1,'-x,"'@x,y",'\t=1,-5,a=b\r\n`);
    expect(await csv(input, { formulaGuard: false, byteOrderMark: true })).toBe(
      '\ufeff=h,a,b,c,d,e,f\r\n=1+1,+1,-x,"@x,y",\t=1,-5,a=b\r\n',
    );
  });

  test('give records that are no objects a column, and no records an empty file', async () => {
    expect(await csv('[1, "a", {"b": true}, null]')).toBe('value,b\r\n1,\r\na,\r\n,true\r\n,\r\n');
    expect(await csv('[1, {"value": 2}]')).toBe('.,value\r\n1,\r\n,2\r\n');
    expect(await csv('{"a": []}', { path: ['a'] })).toBe('');
  });

  test('take the columns that they are given, in that order', async () => {
    const columns = [
      { name: 'B', path: ['b'] },
      { name: 'a.x', path: ['a', 'x'] },
    ];
    expect(await csv('[{"a":{"x":1},"b":{"y":2},"c":3}]', { columns })).toBe('B,a.x\r\n"{""y"":2}",1\r\n');
  });

  test('are valid UTF-8 even if the document is not', async () => {
    const input = Buffer.concat([Buffer.from('["é€😀 and é€😀 '), Buffer.of(0xff), Buffer.from('"]')]);
    expect(await exported(input, { format: 'csv' })).toEqual(Buffer.from('value\r\né€😀 and é€😀 \ufffd\r\n'));
  });

  test('do not depend on where the work is cut', () =>
    fc.assert(
      fc.asyncProperty(documentBytes, tuning, sizes, async (bytes, tuning, sizes) => {
        expect(await csv(bytes, { tuning, sizes })).toBe(await csv(bytes));
      }),
      { seed: 5502, numRuns: 60 },
    ));

  test('refuse records with too many fields, rather than drop some', async () => {
    const records = Array.from({ length: LIMITS.columns + 1 }, (_, at) => ({ [`k${at}`]: { at } }));
    await expect(csv(JSON.stringify(records))).rejects.toThrow(/more than 10,000 .*too many for columns.*JSON Lines/);
  });
});

test('lines are a list of records, even if there is one or none', async () => {
  const file = async (chunks, options) =>
    String(
      await collect(
        exportLines(
          engine,
          chunks.map((chunk) => Buffer.from(chunk)),
          { compact: true, ...options },
        ),
      ),
    );
  expect(await file(['{"a"', ':1}\n{"b":2}\n'], { format: 'csv' })).toBe('a,b\r\n1,\r\n,2\r\n');
  expect(await file(['[1,2]\n'], { format: 'json' })).toBe('[[1,2]]\n');
  expect(await file(['[1,2]\n'], { format: 'csv' })).toBe('value\r\n"[1,2]"\r\n');
  expect(await file(['[1,2]\n'], { format: 'csv', loneLineIsNode: true })).toBe('value\r\n1\r\n2\r\n');
  expect(await file(['{"a":1}\n'], { format: 'csv', loneLineIsNode: true })).toBe('a\r\n1\r\n');
  expect(await file([], { format: 'json' })).toBe('[]\n');
  expect(await file([], { format: 'csv', columns: [{ name: 'a', path: ['a'] }] })).toBe('a\r\n');
});

test.each(['json', 'csv', 'parquet'])('%s reports rising progress, and stops when cancelled', async (format) => {
  const input = JSON.stringify(Array.from({ length: 200 }, (_, id) => ({ id })));
  const small = {
    format,
    tuning: { ...DEFAULT_TUNING, stride: 100 },
    sizes: { batchBytes: 200, outputBytes: 1e4, cells: 1e4, rowGroupBytes: 200 },
  };
  const progress = [];
  await exported(input, { ...small, onProgress: (fraction) => progress.push(fraction) });
  expect(new Set(progress).size).toBeGreaterThan(5);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);

  const cancel = new AbortController();
  const onProgress = (fraction) => fraction > 0.5 && cancel.abort();
  await expect(exported(input, { ...small, signal: cancel.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

describe('as a table', () => {
  const TINY = {
    tuning: { stride: 1, firstRangeBytes: 2 ** 20, rangeBytes: 2 ** 20, cutWindow: 100 },
    sizes: { batchBytes: 1, outputBytes: 1, cells: 1, rowGroupBytes: 1 },
  };

  test.each([
    ['{"=a": {"key": 1}, "\\u00e9,": {"n": {"m": 2}}}', false, ['_key,key,n.m', "'=a,1,", '"é,",,2']],
    ['{"a": 1.50, "b": [2], "c": null}', false, ['key,value', 'a,1.50', 'b,[2]', 'c,']],
    ['{}', false, ['key']],
    ['[[1, {"a": 2}], [], [3, null, [4]], 5]', false, ['value,0,1.a,2', ',1,2,', '[],,,', ',3,,[4]', '5,,,']],
    ['["a", "a", null, 1.0, "=b"]\n[1, 2, 3, 4, 5, 6]\n[7]', true, ["a,a 2,2,1.0,'=b,5", '1,2,3,4,5,6', '7,,,,,']],
    ['[["only"]]', true, ['only']],
  ])('%s with header %s', async (json, header, lines) => {
    for (const options of [{}, TINY]) {
      const file = await exported(json, { format: 'csv', table: true, header, ...options });
      expect(String(file)).toBe(`${lines.join('\r\n')}\r\n`);
    }
  });

  test('a header must be an array', async () => {
    await expect(exported('[{"a":1}]', { format: 'csv', table: true, header: true })).rejects.toThrow('is an array');
  });
});
