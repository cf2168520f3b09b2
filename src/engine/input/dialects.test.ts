import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import JSON5 from 'json5';
import { describe, expect, test } from 'vitest';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { jsonText, tuning } from '../testing/arbitraries.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { openDocument } from './open-document.ts';
import { compact, readAll } from './testing/read-all.ts';

const engine = createInlineEngine();
const bytes = (latin1) => Buffer.from(latin1, 'latin1');
const inBlocksOf = (writeBytes) => ({ tuning: { ...DEFAULT_TUNING, writeBytes } });

/** The same, wherever the blocks and stretches of the rewriting end. */
async function expectRead(input, expected, options = {}) {
  for (const writeBytes of [2 ** 20, 7, 23]) {
    expect(await readAll(engine, input, { ...options, ...inBlocksOf(writeBytes) })).toMatchObject({
      problems: [],
      ...expected,
    });
  }
}

describe('text before each record', () => {
  const RECORD = '{"n":1,"text":"a } and a {\\"","in":{"m":[{}]}}';
  const withPrefix = (prefix, record = RECORD) => `{"@prefix":${JSON.stringify(prefix)},${record.slice(1)}`;

  test.each([
    '2025-03-01T10:00:01.123456789Z',
    '[pod/web-7d4b9/app] 2025-03-01T10:00:01Z',
    'web-1  |',
    '2025-03-01T10:00:01.1Z stdout F',
    'Mar  1 10:00:01 host app[412]: @cee:',
    '<34>1 2025-03-01T10:00:01Z host app 412 - [meta id="a\\]"]',
    '2025-03-01T10:00:01.000Z\tINFO\tmain.go:12\tdone é\x07',
    '{main} [1] it\'s {} for {"user":{"id":"}"}}, said:',
    '{} done',
  ])('%j', (prefix) =>
    expectRead(`${prefix} ${RECORD}\r\n  ${prefix}\t{ }\n`, {
      values: [withPrefix(prefix), `{"@prefix":${JSON.stringify(prefix)}}`],
      notices: ['prefixes'],
    }),
  );

  test('plain lines and cut records are problems at their own places, and other records stay as they are', async () => {
    const log = [
      '\ufeffa | Starting',
      'a | {"n":1}',
      '\tat Main.run(Main.java:1)',
      'é | {"n":{"m":2}',
      '{"n":3}',
      'b | {"n":?}',
    ];
    await expectRead(log.join('\n'), {
      values: [withPrefix('a |', '{"n":1}'), '{"n":3}'],
      problems: [
        '1:1 This line is plain text. The line is skipped.',
        '3:2 This line is plain text. The line is skipped.',
        '4:17 The line ends in the middle of a record. The line is skipped.',
        '6:10 Expected a value, but found “?”. The line is skipped.',
      ],
    });
    const document = await openDocument(engine, memorySource(log.join('\n')));
    expect((await document.rawText(document.problems[1])).after).toBe(log.slice(2).join('\n').trimStart());
    await document.close();
  });

  test('a record that is cut short is no prefix of the next', () =>
    expectRead('a {"n":1}\n{"n":"x{"n":2}\na {"n":3}', {
      values: [withPrefix('a', '{"n":1}'), withPrefix('a', '{"n":3}')],
      problems: [expect.stringMatching(/^2:10 /)],
    }));

  test('a line that a container runtime has split is joined', () =>
    expectRead('t1 stdout P {"n":"a \nt2 stdout P b\nt3 stdout F  c"}\nt4 stderr F {"n":2}\n'.repeat(9), {
      values: Array(9)
        .fill([withPrefix('t1 stdout P', '{"n":"a b c"}'), withPrefix('t4 stderr F', '{"n":2}')])
        .flat(),
    }));

  test('with zeros before it, colours in it, and dicts for records', () =>
    expectRead(`${'\0'.repeat(99)}\x1b[36mweb |\x1b[0m {'n': None}\nweb | {"n":x}`, {
      values: [withPrefix('web |', '{"n":null}')],
      notices: ['colors', 'prefixes', 'python 1:121'],
      problems: [expect.stringMatching(/^1:1 Here is a run of zero/), expect.stringMatching(/^2:12 .*“x”/)],
    }));

  test('in Windows-1252, in gzip', () =>
    expectRead(gzipSync(bytes('\xe9t\xe9 {"n":"caf\xe9"}\n')), { values: [withPrefix('été', '{"n":"café"}')] }));

  test('lines of a stack trace that end in braces are no records', async () => {
    const { values } = await readAll(engine, '{"n":1}\nKeyError: {"k":1}\n{"n":2}\n');
    expect(values).toEqual(['{"n":1}', '{"n":2}']);
    await expectRead('a {"n":1}\nfunction f() {}', {
      values: [withPrefix('a', '{"n":1}')],
      problems: [expect.stringMatching(/^2:1 /)],
    });
  });

  test('the last member of an indented object is no record', async () => {
    const { values } = await readAll(engine, '{\n"a": x\n,"b": {"n":1}\n}\n{\n"c": {"n":2}\n}');
    expect(values).toEqual(['{"c":{"n":2}}']);
  });
});

describe('from a terminal', () => {
  test.each([
    [
      'colours',
      '\x1b[1;39m{\x1b[34;1m"a"\x1b[0m:\n"b\x1b[01;31m\x1b[Kc\x1b[m\x1b(B"}\x1b]8;;x\x1b\\',
      ['{"a":"bc"}'],
      ['colors'],
    ],
    [
      'headers',
      'HTTP/1.1 100 Continue\r\n\r\nHTTP/2 200 \r\nnel: {"a":1}\r\n\r\n[\n1\n]',
      ['[1]'],
      ['http-headers 1:1'],
    ],
    [
      'coloured headers',
      '\x1b[34mHTTP\x1b[0m/1.1 200 OK\na: b\n\n{a:1}',
      ['{"a":1}'],
      ['colors', 'http-headers 1:6', 'json5 4:2'],
    ],
    [
      'events after headers',
      'HTTP/2 200\n\ndata: {"a":1}\n\n',
      ['{"@prefix":"data:","a":1}'],
      ['http-headers 1:1', 'prefixes'],
    ],
    ['a script', "export default {a: ['b'], /* c */};", ['{"a":["b"]}'], ['wrapper 1:1', 'json5 1:17']],
  ])('%s', (_, input, values, notices) => expectRead(input, { values, notices }));
});

describe('JSON5', () => {
  const expectAsLibrary = async (text, writeBytes) => {
    const { values, problems } = await readAll(engine, text, inBlocksOf(writeBytes));
    expect([values.map((json) => JSON5.parse(json)), problems]).toEqual([[JSON5.parse(text)], []]);
  };

  test.each([
    "{$a_1: 1, while: 2, ünï: 3, \\u0061b: 4, 'c d': 5, null: 6}",
    '[0xFF, -0Xa, +1, .5, -.5e1, 5., 5.e2, +Infinity, -NaN, 1e3,]',
    String.raw`['a"b', 'it\'s', "it\'s", '\x41\v\0\A\/\u00e9\é']`,
    "['a\\\nb', 'c\\\r\nd', 'e\\\u2028f', 'tab\there']",
    '\v\f\u00a0[1,\u2003\u2028\ufeff2 // x\u2029, 3]',
    '{a/* : */ // b\n:1}',
    "'alone'",
    '.5',
  ])('%j', async (text) => {
    for (const writeBytes of [2 ** 20, 5, 11]) await expectAsLibrary(text, writeBytes);
  });

  test('what the reference library writes', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.jsonValue({ stringUnit: 'binary' })),
        fc.nat(2),
        fc.integer({ min: 9, max: 200 }),
        (value, space, size) => expectAsLibrary(JSON5.stringify({ value }, { space }), size),
      ),
      { numRuns: 40, seed: 1 },
    ));

  test('long numbers keep their digits', () =>
    expectRead('{a: 0xFFFFFFFFFFFFFFFFF, b: +1.10000000000000000001}', {
      values: ['{"a":295147905179352825855,"b":1.10000000000000000001}'],
    }));

  test('damage has its place in the text as written', () =>
    expectRead("[\n {a: 'é', b: 1},\n {a: 'é', b: oops},\n {a: 2}\n]", {
      values: ['[{"a":"é","b":1},{"a":2}]'],
      problems: ['3:14 Expected a value, but found “oops”. Reading goes on at the next record.'],
    }));

  test.each([String.raw`[1,"C:\videos"]`, '[1,007]', '[1,{"a":http://b}]', '[1,undefined]'])(
    'a slip in JSON is no dialect: %s',
    (text) => expectRead(text, { values: ['[1]'], notices: [], problems: [expect.any(String)] }),
  );
});

describe('Python', () => {
  test.each([
    [
      String.raw`{'a': None, 'b': [True, False], "it's": ('\x00\U0001f600"',), 1: (), -2.5: u'\\', 'n': [nan, -inf, 1e-07, 9L]}`,
      String.raw`{"a":null,"b":[true,false],"it's":["\u0000😀\""],"1":[],"-2.5":"\\","n":[NaN,-Infinity,1e-07,9]}`,
    ],
    [`{'a': 'so "long" '\n      "it's\\n"\n      'cut',\n 'b': 1}`, String.raw`{"a":"so \"long\" it's\ncut","b":1}`],
    ["({'a': 1}, 2)", '[{"a":1},2]'],
    [
      "[Decimal('1.10'), datetime.date(2025, 3, 1), datetime.datetime(2025, 3, 1, 9, 5, 0, 70, tzinfo=datetime.timezone.utc)]",
      '[1.10,"2025-03-01","2025-03-01T09:05:00.000070+00:00"]',
    ],
  ])('%s', (text, json) =>
    expectRead(text, { values: [json], notices: expect.arrayContaining([expect.stringMatching(/^python/)]) }),
  );

  test('a dict a line, among lines that stay what they are', () =>
    expectRead(`{'n': 1}\nNone\n{'n': 2}\n{"path":"C:\\videos"}\n{'n': <Thing>}\n{"n":3}`, {
      values: ['{"n":1}', '{"n":2}', '{"n":3}'],
      problems: ['2:1', '4:12', '5:7'].map((place) => expect.stringMatching(`^${place} `)),
    }));
});

describe('the MongoDB shell', () => {
  test.each([
    ['ObjectId("65a0")', '{"$oid":"65a0"}'],
    ["ISODate('2025-03-01T10:00:00.000Z')", '{"$date":"2025-03-01T10:00:00.000Z"}'],
    ['new Date(-1)', '{"$date":{"$numberLong":"-1"}}'],
    ['[NumberLong("9007199254740993"), Long(\'-2\'), NumberInt(3)]', '[9007199254740993,-2,3]'],
    ['NumberDecimal("1.10")', '{"$numberDecimal":"1.10"}'],
    ['BinData(128, "AQ==")', '{"$binary":{"base64":"AQ==","subType":"80"}}'],
    ['[Timestamp(1, 2), Timestamp({ t: 1, i: 2 })]', '[{"$timestamp":{"t":1,"i":2}},{"$timestamp":{"t":1,"i":2}}]'],
    ['DBRef("users", ObjectId("65a0"))', '{"$ref":"users","$id":{"$oid":"65a0"}}'],
    [
      '[MinKey(), MaxKey, /a\\/[/]/mi]',
      '[{"$minKey":1},{"$maxKey":1},{"$regularExpression":{"pattern":"a\\\\/[/]","options":"im"}}]',
    ],
  ])('%s', (text, json) =>
    expectRead(`{ "a" : ${text} }`, { values: [`{"a":${json}}`], notices: [expect.stringMatching(/^mongo-shell 1:/)] }),
  );

  test('a call that comes only after much plain JSON', async () => {
    const { values, notices } = await readAll(engine, `${'{"n":1}\n'.repeat(40_000)}{"n":NumberLong(2)}\n`);
    expect([values.length, values.at(-1), notices]).toEqual([40_001, '{"n":2}', ['mongo-shell 40001:6']]);
  });
});

describe('wrong encodings', () => {
  const FACEBOOK = String.raw`["caf\u00c3\u00a9 \u00f0\u009f\u0098\u0080", "\\u00c3\u00a9", "\u00e2\u0082"]`;

  test('UTF-8 that was escaped byte by byte is told, and repaired on request', async () => {
    await expectRead(FACEBOOK, { notices: ['escaped-bytes 1:6'] });
    const values = [String.raw`["café 😀","\\u00c3\u00a9","\u00e2\u0082"]`];
    await expectRead(FACEBOOK, { values, notices: ['encoding'] }, { encoding: 'escaped-utf-8' });
  });

  test('ordinary escapes are not', () =>
    expectRead(String.raw`["caf\u00e9", "\u00abCAF\u00c9\u00bb", "\u6771"]`, { notices: [] }));

  async function noticeOf(input) {
    const document = await openDocument(engine, memorySource(bytes(input)));
    await document.close();
    return document.notices.map(({ message }) => message).join(' ');
  }

  test.each([
    ['Shift JIS', '{"a":"\x82\xb1\x82\xf1\x82\xc9\x82\xbf\x82\xcd"}'],
    ['Shift JIS', '{"a":"\x83\x5c\x83\x74\x83\x67"}\n{"a":1}\n{"a":2}'],
    ['read as Shift JIS', '{"a":"\x83\x5c\x83\x74\x83\x67"}'],
    ['Windows-1251', '{"a":"\xcc\xee\xf1\xea\xe2\xe0"}'],
    ['EUC-KR', '{"a":"\xbe\xc8\xb3\xe7\xc7\xcf\xbc\xbc\xbf\xe4"}'],
  ])('a notice names %s', async (name, input) => expect(await noticeOf(input)).toContain(name));

  test('and names no other for Western text', async () =>
    expect(await noticeOf('["caf\xe9", "na\xefve", "gr\xf6\xdfe"]')).toBe(
      'The text is not UTF-8, and is read as Windows-1252.',
    ));
});

test('a log is indexed truly and read alike, wherever its blocks end and whichever were scanned on the way', () => {
  const line = fc.oneof(
    { weight: 8, arbitrary: jsonText.map((json) => ({ prefix: 'é "x" |', record: `{"v":${compact(json)}}` })) },
    fc.constantFrom({ noise: 'plain' }, { noise: '' }, { noise: '\0\0\0\0\0\0\0\0\0' }),
  );
  const property = fc.asyncProperty(fc.array(line, { maxLength: 30 }), tuning, async (lines, tuning) => {
    const all = [{ prefix: 'a', record: '{"v":0}' }, ...lines];
    const text = all.map(({ prefix, record, noise }) => noise ?? `${prefix} ${record}`).join('\n');
    const { values, problems } = await readAll(engine, text, { tuning: { ...tuning, recordBytes: 2 ** 20 } });
    expect(values).toEqual(
      all.flatMap(({ prefix, record }) => (record ? `{"@prefix":${JSON.stringify(prefix)},${record.slice(1)}` : [])),
    );
    expect(problems.map((problem) => Number.parseInt(problem, 10))).toEqual(
      all.flatMap(({ noise }, at) => (noise ? at + 1 : [])),
    );
  });
  return fc.assert(property, { numRuns: 60, seed: 1 });
});
