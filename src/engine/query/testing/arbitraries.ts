import fc from 'fast-check';
import { DEFAULT_SIZES } from '../plan/job.ts';

export const one = (...choices) => fc.constantFrom(...choices);
export const any = (...arbitraries) => fc.oneof(...arbitraries);
export const often = (weight, arbitrary) => ({ weight, arbitrary });
/** A template whose gaps are arbitraries. */
export const text = (fixed, ...gaps) => fc.tuple(...gaps).map((parts) => String.raw(fixed, ...parts));
const listOf = (item, maxLength, separator = ',', minLength = 0) =>
  fc.array(item, { minLength, maxLength, size: 'max' }).map((items) => items.join(separator));

// Documents. Few keys and few distinct values, so that programs find what they name and groups have members.

const number = any(
  often(4, fc.integer({ min: -3, max: 6 }).map(String)),
  often(2, one('1.0', '0.1', '0.2', '2.50', '-0', '-0.0', '3E2', '1e-7', '0.000001', '1e17', '-1.5e+300', '1e400')),
  one('9007199254740992', '9007199254740993', '-9007199254740993', '12345678901234567890123', '0.30000000000000004'),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
);
const string = any(
  often(3, one('"a"', '"b"', '"ab"', '""', '"B"')),
  text`"${listOf(one('a', 'B', '1', ' ', 'é', 'É', 'ß', '😀', '\uffff', '\\u0061', '\\u0041', '\\n', '\\"', '\\\\', '\\u0000', '\\ud83d\\ude00', '}', '],', 'x'.repeat(40)), 4, '')}"`,
);
const scalar = any(often(3, number), often(2, string), one('null', 'true', 'false'));
const space = any(often(9, fc.constant('')), one(' ', '\n', '\r\n\t'));
const key = any(often(9, one('"a"', '"b"', '"c"', '"n"', '"s"')), one('"\\u0061"', '""', '"a.b"', '"é"'));

export const value = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, often(3, scalar), tie('array'), tie('object')),
  array: text`[${listOf(text`${space}${tie('value')}`, 3)}${space}]`,
  object: text`{${listOf(text`${space}${key}${space}:${space}${tie('value')}`, 3)}${space}}`,
})).value;

const tidyRecord = text`{"n":${number},${space}"s":${string},"a":${value},"l":[${listOf(number, 3)}],"o":{"n":${one(1, 2, 'null')}}}`;
const wildRecord = any(often(3, tidyRecord), often(3, text`{${listOf(text`${key}:${value}`, 4)}}`), value);
export const records = one(tidyRecord, tidyRecord, wildRecord, number, string).chain((record) =>
  fc.array(text`${space}${record}`, { maxLength: 10, size: 'max' }),
);

// Programs.

const literal = any(
  often(3, one('0', '1', '2', '-1', '"a"', '"b"', 'null')),
  scalar,
  one('[]', '{}', '[1]', '{"n":1}'),
);
const path = any(
  often(4, one('.n', '.s', '.a', '.o.n', '.l')),
  one(
    '.',
    '.b',
    '.a.b',
    '.a?',
    '.a.b?',
    '.["é"]',
    '.l[0]',
    '.l[-1]',
    '.l[1:]',
    '.s[:1]',
    '.a[0]?',
    '(try .a.n catch null)',
  ),
);
const pattern = one(
  'a',
  '^a',
  'b$',
  'A|É',
  '^.$',
  '\\\\d',
  '\\\\w+ ',
  '[a-c]{2}',
  'ß',
  '(?<x>a)',
  '\\\\bB',
  '[^a]',
  '(',
);
const unary = one(
  ...['length', 'not', 'type', 'floor', 'tostring', 'ascii_downcase', 'add', 'any', 'all', 'min', 'max', 'values'],
  ...['numbers', 'strings', '.[]', '.[]?', 'first', 'last', 'empty', 'keys', 'sort', 'tojson', 'to_entries', '-.'],
);
const comparison = one('==', '!=', '<', '<=', '>', '>=');

const { expression, condition } = fc.letrec((tie) => {
  const [part, test] = [tie('expression'), tie('condition')];
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'large', depthIdentifier: 'program' },
      often(8, path),
      literal,
      often(3, text`(${part} | ${unary})`),
      often(2, text`(${part} ${one('+', '+', '-', '*', '/', '%', '//', ',', '|')} ${part})`),
      text`(${test})`,
      text`select(${test})`,
      any(text`[${part}]`, text`{x: ${part}, n}`, text`{(${part} | values): 1}`, text`"<\(${part})>"`),
      any(text`if ${test} then ${part} else ${part} end`, text`(${part})?`, text`(try ${part} catch "failed")`),
      any(
        text`(.l | map(${part}))`,
        text`first(${part})`,
        text`[limit(2; ${part})]`,
        text`(${part} as $x | [$x, .n?])`,
      ),
    ),
    condition: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'program' },
      often(5, text`${path} ${comparison} ${literal}`),
      often(2, text`${part} ${comparison} ${part}`),
      often(2, text`(${test}) ${one('and', 'or')} (${test})`),
      any(text`((${test}) | not)`, text`has(${one('"a"', '"é"', '0')})`, text`(${path} | IN(${literal}, ${literal}))`),
      text`(${path} | ${one('startswith', 'endswith', 'contains')}(${any(string, part)}))`,
      text`(${one('.s', '.s', '.a', '.')} | test("${pattern}"${one('', '; "i"', '; "x"')}))`,
      any(text`${one('any', 'all')}(.l[]; . > ${number})`, text`.l[] ${comparison} ${number}`),
    ),
  };
});

const perRecord = any(expression, text`select(${condition})`, text`select(${condition}) | ${expression}`);
const position = fc.integer({ min: -4, max: 5 });
const aggregate = any(
  one('length', '.[0].s', '.[-1]', 'first.n', 'min', '(map(.n) | add / length)', '(map(.n) | unique)', '.[1]'),
  text`(map(${perRecord}) | ${one('add', 'min', 'max', 'length', '.[0]')})`,
  text`${one('min_by', 'max_by')}(${expression})`,
);
const arrayStep = any(
  often(3, text`map(${perRecord})`),
  often(2, text`${one('sort_by', 'unique_by', 'group_by')}(${expression})`),
  one('sort', 'reverse', 'unique', '[.[]]'),
  any(text`.[${position}:${position}]`, text`.[:${position}]`, text`.[${position}:]`),
  text`[limit(${fc.nat(3)}; .[] | ${perRecord})]`,
  often(2, text`group_by(${expression}) | map(${any(aggregate, text`{k: ${aggregate}, v: ${aggregate}}`)})`),
);
const lastStep = any(
  often(2, fc.constant('.')),
  often(3, text`.[] | ${perRecord}`),
  often(2, aggregate),
  one('add', 'max', 'length', 'keys', 'keys_unsorted', 'to_entries', 'type', 'first', 'last', 'tojson', '.a', '.[]?'),
  any(text`.[${position}]`, text`first(.[] | ${perRecord})`, text`limit(2; .[]) | ${expression}`),
  any(
    text`{x: ${aggregate}, y: ${aggregate}}`,
    text`${aggregate}, ${aggregate}`,
    text`select(length > 2) | ${aggregate}`,
  ),
  text`group_by(${path}) | ${any(fc.constant('length'), text`.[] | ${aggregate}`)}`,
);
const onArray = fc.tuple(fc.array(arrayStep, { maxLength: 2 }), lastStep).map((steps) => steps.flat().join(' | '));

/** Either the real sizes, or ones so small that these documents take the ways that huge ones do. */
export const sizes = any(
  fc.constant(DEFAULT_SIZES),
  often(
    3,
    fc
      .record({
        batchBytes: one(1, 30, 200),
        recordBytes: one(20, 70, 10_000, 10_000),
        sortBytes: one(2, 200, 10_000),
        sampleBytes: one(1, 50),
        memoryBytes: one(20, 2 ** 20, 2 ** 20, 2 ** 20),
        literalBytes: one(6, 30, 10_000),
        fewValues: one(1, 2, 16),
        hashedGroups: one(1, 100, 100),
        hashedKeys: one(1, 100),
        rowBytes: one(1, 200),
        earlyRows: one(1, 100),
      })
      .map((small) => ({ ...DEFAULT_SIZES, ...small })),
  ),
);

export const asArray = records.map((items) => `[${items}]`);
export const asLines = records.filter(({ length }) => length > 0).map((items) => items.join('\n'));
export const asObject = fc
  .tuple(records, one(3, 99))
  .map(([items, keys]) => `{${items.map((item, at) => `"k${at % keys}":${item}`)}}`);

/** A document's text, a program for it, and how the planner is to cut the work. */
export const queryCase = any(
  often(4, fc.record({ json: asArray, program: onArray })),
  fc.record({ json: text`{"a":1,"data":{"items":${asArray}}}`, program: text`.data.items | ${onArray}` }),
  fc.record({ json: asObject, program: onArray }),
  often(2, fc.record({ json: asLines, program: perRecord })),
  fc.record({ json: asLines, program: onArray, slurp: fc.constant(true) }),
  fc.record({ json: asLines, program: text`[., inputs] | ${onArray}` }),
).chain((query) => fc.record({ sizes, stride: one(1, 40, 65_536) }).map((cuts) => ({ ...query, ...cuts })));
