import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toJsonSchema } from '../profile/json-schema.ts';
import { profileDocument } from '../profile/profile-document.ts';
import { engine, linesOf, open, validate } from './testing/validating.ts';

const key = fc.constantFrom(
  '"a"',
  '"\\u0061"',
  '"b"',
  '"*"',
  '""',
  '"__proto__"',
  '"\\ud800"',
  '"\\ufffd"',
  `"${'k'.repeat(300)}"`,
);
const number = fc.constantFrom(
  ...['1', '2.0', '1e2', '0', '0.5', '12345678901234567890', '1e400', 'NaN', '-Infinity', '1e-400'],
  ...[
    '9007199254740993.5',
    '1.00000000000000000001',
    '4503599627370497.5',
    `${'1'.repeat(300)}.5`,
    `1.${'0'.repeat(300)}1`,
  ],
);
const list = (item, constraints = { maxLength: 4 }) => fc.array(item, constraints);
const objectOf = (members) => `{${members.map((member) => member.join(':'))}}`;
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    number,
    fc.constantFrom('null', 'true', '"text"'),
    list(tie('value')).map((items) => `[${items}]`),
    list(fc.tuple(key, tie('value'))).map(objectOf),
    list(fc.tuple(key, tie('value'))).map(objectOf),
  ),
}));
const records = list(value, { minLength: 1, maxLength: 6 });
const mapOf = (size) =>
  records.map((all) => objectOf(Array.from({ length: size }, (_, at) => [`"user${1000 + at}"`, all[at % all.length]])));
const text = fc.oneof(
  value,
  records.map((all) => `[${all}]`),
  records.map((all) => all.join('\n')),
  records.map((all) => `{"count":1,"rows":[${all}]}`),
  mapOf(110),
  mapOf(12).map((map) => `{"users":${map}}`),
);

async function violationsOfOwnSchema(text, { stride = undefined, ...tuning } = {}) {
  const profile = await profileDocument(engine, await open(text, { stride }), { tuning });
  return linesOf(await validate(text, toJsonSchema(profile)));
}

test('the schema that a profile gives accepts its document', () => {
  const tuning = fc.constantFrom({}, { fields: 4, values: 2 }, { stride: 16, pieceBytes: 40 });
  return fc.assert(
    fc.asyncProperty(text, tuning, async (text, tuning) => {
      expect(await violationsOfOwnSchema(text, tuning)).toEqual([]);
    }),
    { seed: 18, numRuns: 200 * Number(process.env.LODE_SEEDS ?? 1) },
  );
});

test('also one that is nested as deeply as Lode reads', async () => {
  expect(await violationsOfOwnSchema(`${'{"a":'.repeat(1999)}1${'}'.repeat(1999)}`)).toEqual([]);
});

test('also one with a key that comes again in another piece of its object', async () => {
  const text = `[{"a":1,"b":"${'x'.repeat(60)}","c":1,"a":1},{}]`;
  expect(await violationsOfOwnSchema(text, { stride: 8, pieceBytes: 20 })).toEqual([]);
});
