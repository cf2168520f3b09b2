// The quick ways that only some programs take, each against real jq.
import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { compileProgram } from '../jq/worker/evaluator.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { DEFAULT_SIZES } from './plan/job.ts';
import { Spool } from './plan/spool.ts';
import { runQuery } from './run-query.ts';
import { spend } from './shared/spent-chunks.ts';
import { any, asArray, asLines, asObject, often, one, sizes, text, value } from './testing/arbitraries.ts';
import { collect, compareWithJq, openText } from './testing/compare-with-jq.ts';
import { runRealJq } from './testing/real-jq.ts';

vi.mock('../jq/worker/evaluator.ts', { spy: true });
beforeEach(() => void compileProgram.mockClear());

const engine = createInlineEngine();
const run = async (json, program, options) => collect(runQuery(engine, await openText(engine, json), program, options));
const agrees = (json, program, numRuns) =>
  fc.assert(
    fc.asyncProperty(fc.record({ json, program, sizes, stride: one(1, 40, 65_536) }), (query) =>
      compareWithJq(engine, query),
    ),
    { seed: 1820, numRuns },
  );

const SMALL = { ...DEFAULT_SIZES, batchBytes: 300, recordBytes: 400, literalBytes: 200, memoryBytes: 20, fewValues: 4 };
const ITEMS = Array.from({ length: 120 }, (_, n) => ({ n, s: `a,${n}`, l: [n, 'x'] }));
const BY_KEY = Object.fromEntries(ITEMS.map((item) => [`k${item.n}`, item]));

describe('strings in the kernel', () => {
  const ascii = Array.from({ length: 128 }, (_, code) => `\\u${code.toString(16).padStart(4, '0')}`);
  const cells = JSON.stringify([null, true, false, -1.5, '', 'é"\\\t\r\n\0\x7f😀', 'a,,b,']);

  test.each(['@csv', '@tsv', 'join("\\n\\"é")', 'map(strings | split(",", "\\"", ",,", "é"))'])(
    '%s is spelled as jq spells it',
    async (program) => {
      const json = `["${ascii.join('')}","\\/\\ud83d\\ude00",1.50]\n${cells}\n[]`;
      expect((await run(json, program)).output).toBe(`${(await runRealJq(program, json)).stdout}\n`);
    },
  );

  test('agree with jq on any values', () => {
    const list = any(one('.l', '.a', '[.n, .s, .a]', '[.s, .n / 3, .n * 0, .n * 1e20]', '[.[]?]'), text`[${value}]`);
    const separator = any(often(3, one('"a"', '","', '"\\n"', '"é"', '"xx"', '.s')), one('""', '1', 'null'));
    const join = text`${list} | ${any(one('@csv', '@tsv'), text`join(${separator})`)}`;
    return agrees(asLines, any(join, text`${one('.s', '.a')} | split(${separator})`), 300);
  });
});

test.each([
  '.[] | [.n, .s, .n / 8] | @csv, @tsv',
  '.[] | {l: (.l | join("-")), s: (.s | split(",")[1])}',
  '["s", "n"] as $columns | .[] | [.[$columns[]], .["l", "n"]]',
  '(.[] | select(.n < 0) | .s) = "x"',
  'del(.[] | select(.n > 3))',
  'map({key: .s, value: .l}) | from_entries',
  'reduce .[] as $x (0.5; . + $x.n / 3)',
])('%s needs no evaluator', async (program) => {
  const query = { json: JSON.stringify(ITEMS), program, sizes: SMALL, stride: 40 };
  await compareWithJq(engine, query);
  expect(compileProgram).not.toHaveBeenCalled();
});

describe('an update of some records', () => {
  const condition = one('.n > 1', '.s == "a"', '.l[] > 2', '.a.b', 'empty', '.a?', '(true, true)');
  const paths = text`select(${condition})${one('', ' | .n', ' | .l[]', '.a.b')}`;
  const updateOf = (paths) =>
    any(text`(${paths}) ${one('= 1', '|= empty', '+= 1', '|= [.]', '= .n?', '= (1, 2)')}`, text`del(${paths})`);
  const branch = one('.', '.n', 'del(.s)', '.n += 1', 'tojson', '(.n, .s)', 'error', 'empty');
  const choice = text`if ${condition} then ${branch} else ${branch} end`;

  test('agrees with jq on lines', () => agrees(asLines, any(updateOf(paths), choice), 200));

  test('and on an array or an object', () =>
    agrees(any(asArray, asObject), any(updateOf(text`.[] | ${paths}`), text`map_values(${choice})`), 300));

  test.each([5, 119].flatMap((most) => ['.s |= ascii_upcase', '.l = [range(99)]'].map((update) => [most, update])))(
    'is the same whether few are hard or most: up to %i, %s',
    async (most, update) => {
      const step = `if .n <= ${most} then ${update} end`;
      for (const program of [`map_values(${step})`, `[.[] | ${step}] | sort_by(.s)`, `map(${step} | .l) | max`]) {
        for (const sizes of [SMALL, { ...SMALL, batchBytes: 3000 }, { ...SMALL, literalBytes: 2500, batchBytes: 2500 }])
          await compareWithJq(engine, { json: JSON.stringify(BY_KEY), program, sizes, stride: 40 });
      }
    },
  );
});

test('objects are merged as in jq, whether or not their keys repeat', () => {
  const object = one('{(.s): .n}', '{(.n | tostring): .}', '{"k\\(.l)": 1}', '.o', '.', '(.a | objects)', '{}', 'null');
  const program = any(
    text`map(${object}) | add`,
    text`INDEX(${one('.s', '.n', '.l')})`,
    text`map({key: ${one('.s', '(.l | tojson)', '.a')}, value: .n}) | from_entries`,
    text`with_entries(${one('select(.value.n > 1)', '.key += "x"', '{key: .value.s, value: .key}')})`,
  );
  return agrees(any(asArray, asObject), text`${program}${one('', ' | length', ' | keys_unsorted')}`, 300);
});

test('a fold or a sort that gets only the fields it reads agrees with jq', () => {
  const field = one(
    '.o.n',
    '.o',
    '.a.b',
    '.a.a.n?',
    '.a?.c',
    '.o | {n}',
    '.a | length',
    '.a.b | 1',
    '.a | select(.b).c',
  );
  const read = text`[(${field}), (${field})]`;
  const program = any(
    text`reduce .[] as $x ([]; [.[-1], ($x | ${field}), ($x | ${field})])`,
    text`foreach .[] as $x (0; . + 1; $x | ${read})`,
    text`${one('sort_by', 'unique_by')}(${field}) | map(${read})`,
  );
  return agrees(asArray, program, 300);
});

test('a reduce that adds agrees with jq', () => {
  const start = one('0', '1.50', '-0', 'null', '""', '[]', '{}', 'nan', '1e308', 'length');
  const term = one('$x', '$x.n', '$x.n * 1e300', '$x.a', '$x.s', '[$x.n]', '{($x.s): 1}', '1', '($x.l | add)', '$x.n?');
  const program = text`reduce ${one('.[]', '.[].o', '(.[], error)')} as $x (${start}; . + ${term})${one('', ' | [., -.]')}`;
  return agrees(any(asArray, asObject), program, 300);
});

describe('a result that is held back', () => {
  const json = JSON.stringify({ meta: 1, items: ITEMS });
  const failing = 'map(if .n == 100 then error("late") else .n end)';

  test('is spooled once, however deep its arrays lie', async () => {
    const { write } = Spool.prototype;
    let spooled = 0;
    const spy = vi.spyOn(Spool.prototype, 'write').mockImplementation(function (chunk) {
      spooled += chunk.length;
      return write.call(this, chunk);
    });
    const { output } = await run(json, '{all: (.items |= map(select(.n > 0)))}', { sizes: SMALL });
    spy.mockRestore();
    expect(spooled).toBeLessThan(1.1 * output.length);
  });

  test.each([
    `.items |= ${failing}`,
    `{a: (try (.items | ${failing}) catch .)}`,
    `[(.items | ${failing})?, 1]`,
    `[.items | map(.n), ${failing} | length]`,
    `. as $all | [(.items | ${failing})? | [length, $all.meta]]`,
    `{a: (.items | map(if .n == 100 then error("first") end) | map(if .n == 50 then error("second") end))}`,
  ])('shows no part of an array that fails: %s', (program) =>
    compareWithJq(engine, { json, program, sizes: SMALL, stride: 40 }),
  );

  test.each([true, false])('is freed only if its reader spends it: %s', async (spends) => {
    const chunks = [];
    for await (const chunk of runQuery(engine, await openText(engine, json), '.items |= map(.s)', { sizes: SMALL })) {
      chunks.push(chunk);
      if (spends) spend(chunk);
    }
    expect(chunks.map(({ length }) => length === 0)).toEqual(chunks.map(() => spends));
  });
});
