import { describe, expect, test } from 'vitest';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { readAll } from './testing/read-all.ts';

const engine = createInlineEngine();
const bytes = (latin1) => Buffer.from(latin1, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const TWO = ['{"n":1}', '{"n":2}'];

async function expectRead(input, values, notices, options) {
  expect(await readAll(engine, input, options)).toMatchObject({ values, notices, problems: [] });
}

describe('encodings', () => {
  const text = '{"städte":"Łódź 😀"}';

  test.each([
    ['a byte-order mark', `\ufeff${text}`, [text], ['byte-order-mark 1:1']],
    ['marks where files were joined', '{"n":1}\n\ufeff{"n":2}\ufeff3', [...TWO, '3'], ['byte-order-mark 2:1']],
    ['a mark inside a string, which stays', '"\ufeff"', ['"\ufeff"'], []],
    ['UTF-16LE', utf16(`\ufeff${text}`), [text], ['encoding']],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16(), [text], ['encoding']],
    ['UTF-16LE without a mark', utf16(text), [text], ['encoding']],
    ['UTF-16BE without a mark', utf16('"東京"').swap16(), ['"東京"'], ['encoding']],
    ['joined UTF-16', utf16('\ufeff1\r\n\ufeff2\r\n'), ['1', '2'], ['encoding', 'byte-order-mark 2:1']],
    ['Windows-1252', bytes('[\n"\x93na\xefve\x94 \x809"]'), ['["“naïve” €9"]'], ['encoding 2:2']],
    ['Windows-1252 with a comment', bytes('["\xe9"] // \xe9'), ['["é"]'], ['encoding 1:3', 'comment 1:7']],
    ['one bad byte in UTF-8', bytes('["\xff",\n"\xc3\xa9"]'), ['["\ufffd","é"]'], ['bad-byte 1:3']],
    ['a bad byte after a mark', bytes('\xef\xbb\xbf"\xe9"'), ['"\ufffd"'], ['byte-order-mark 1:1', 'bad-byte 1:2']],
  ])('%s', (_, input, values, notices) => expectRead(input, values, notices));

  test('a well-formed character far after a bad byte still keeps the text UTF-8', async () => {
    const { values } = await readAll(engine, bytes(`"\xe9"${' '.repeat(9_000_000)}"\xc3\xa9"`));
    expect(values).toEqual(['"\ufffd"', '"é"']);
  });

  test('the guess can be overridden', async () => {
    await expectRead(bytes('"\xe9"'), ['"\ufffd"'], ['bad-byte 1:2'], { encoding: 'UTF8' });
    await expectRead(bytes('"\xe9"'), ['"й"'], ['encoding'], { encoding: 'windows-1251' });
    await expectRead('"é"', ['"Ã©"'], ['encoding'], { encoding: 'latin1' });
    // The second byte of this character is a backslash.
    await expectRead(bytes('"\x95\x5c"'), ['"表"'], ['encoding'], { encoding: 'shift_jis' });
    await expect(readAll(engine, '1', { encoding: 'ebcdic' })).rejects.toThrow('“ebcdic” is not an encoding');
    await expect(readAll(engine, utf16('[1]'), { encoding: 'utf-8' })).rejects.toThrow('This is UTF-16LE, not UTF-8.');
  });
});

describe('framing', () => {
  test.each([
    ['CRLF, blank lines and no last line break', '\r\n{"n":1}\r\n\r\n  \r\n{"n":2}', TWO, []],
    ['concatenated and pretty-printed values', '{"n":1}{\n  "n": 2\n}', TWO, []],
    ['an RFC 7464 sequence', '\x1e{"n":1}\n\x1e{\n"n":2}\n', TWO, ['record-separator 1:1']],
    ['records with commas and no brackets', '{"n":1},\n{"n":2},\n', TWO, ['trailing-comma 1:8']],
    ['JSONP', 'jQuery1_2({"a":");"});\n', ['{"a":");"}'], ['wrapper 1:1']],
    ['JSONP from Express', "/**/ typeof f === 'function' && f([1]);", ['[1]'], ['wrapper 1:6', 'comment 1:1']],
    ['an assignment', 'window.YTD["a"].part0 = [\n{"n":1}\n]', ['[{"n":1}]'], ['wrapper 1:1']],
    ['a module', '// é\nexport const x = {"n":1}; // end\n', ['{"n":1}'], ['wrapper 2:1', 'comment 1:1']],
    ['a wrapper after a mark', '\ufeffvar x = [1];', ['[1]'], ['wrapper 1:1', 'byte-order-mark 1:1']],
    ['a call over three lines', 'load(\n{"n":1}\n);', ['{"n":1}'], ['wrapper 1:1']],
    ['a code fence', '```json\n{"n":1}\n{"n":2}\n```\n', ['{"n":1}', '{"n":2}'], ['wrapper 1:1']],
    ['a guard against script inclusion', ')]}\'\n{"n":1}', ['{"n":1}'], ['wrapper 1:1']],
  ])('%s', (_, input, values, notices) => expectRead(input, values, notices));
});

describe('dialects', () => {
  test.each([
    ['comments', '{ // "é\n"a"/* ] */:1/**/}// end', ['{"a":1}'], ['comment 1:3']],
    ['what only looks like a comment', '["//x", "/* y */"]', ['["//x","/* y */"]'], []],
    ['trailing commas', '{"a":[1, /* é */ ],\n}', ['{"a":[1]}'], ['comment 1:10', 'trailing-comma 1:8']],
    ['NaN and Infinity', '[1,\nNaN,Infinity,-Infinity]', ['[1,NaN,Infinity,-Infinity]'], ['non-finite 2:1']],
    ['NaN after a comment on its line', '/* é€ */ NaN', ['NaN'], ['comment 1:1', 'non-finite 1:10']],
    ['repeated keys, which all stay', '{"a":1,"a":2}', ['{"a":1,"a":2}'], []],
  ])('%s', (_, input, values, notices) => expectRead(input, values, notices));
});
