import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { LIMITS } from '../document/limits.ts';
import { compileProgram } from '../jq/worker/evaluator.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { DEFAULT_SIZES } from './plan/job.ts';
import { checkProgram, runQuery } from './run-query.ts';
import { queryCase } from './testing/arbitraries.ts';
import { collect, compareWithJq, openText } from './testing/compare-with-jq.ts';
import { grammarCase } from './testing/whole-grammar.ts';

vi.mock('../jq/worker/evaluator.ts', { spy: true });
beforeEach(() => void compileProgram.mockClear());

const engine = createInlineEngine();
const run = async (json, program, options) => collect(runQuery(engine, await openText(engine, json), program, options));

test('gives the values and errors of real jq, for generated programs and data', () =>
  fc.assert(
    fc.asyncProperty(queryCase, (query) => compareWithJq(engine, query)),
    { seed: 1802, numRuns: 600 },
  ));

test('and for programs from the whole grammar', () =>
  fc.assert(
    fc.asyncProperty(grammarCase, (query) => compareWithJq(engine, query)),
    { seed: 1814, numRuns: 1200 },
  ));

describe('the common forms run in the kernel alone', () => {
  const ORES = '[{"ore":"tin","t":3,"at":{"x":1}},{"ore":"lead","t":1.5},{"ore":"tin","t":2}]';
  test.each([
    ['.[0].at.x', '1'],
    ['.[] | select(.t > 1.5 and (.ore == "lead" | not) or has("gone")) | .t', '3 2'],
    ['.[] | select(.ore | test("^l.a")) | {ore, both: [.t, .at]}', '{"ore":"lead","both":[1.5,null]}'],
    ['map(select(.ore | startswith("t") and contains("in"))) | length', '2'],
    ['map(.t) | add, min, max', '6.5 1.5 3'],
    ['map(.ore) | unique', '["lead","tin"]'],
    ['sort_by(.t) | map(.t)', '[1.5,2,3]'],
    ['group_by(.ore)[] | [.[0].ore, length, (map(.t) | add)]', '["lead",1,1.5] ["tin",2,5]'],
    ['limit(2; .[].t), first(.[].ore)', '3 1.5 "tin"'],
    ['.[1:] | map(.t)', '[1.5,2]'],
  ])('%s', async (program, values) => {
    expect(await run(ORES, program)).toEqual({ output: `${values.replaceAll(' ', '\n')}\n` });
    expect(compileProgram).not.toHaveBeenCalled();
  });
});

test('the evaluator runs the rest', async () => {
  expect(await run('[{"a":"x"},{"a":"y"}]', '.[].a | @base64')).toEqual({ output: '"eA=="\n"eQ=="\n' });
  expect(compileProgram).toHaveBeenCalled();
});

test('what passes through keeps its spelling, and long integers stay apart', async () => {
  const json = '[{"n":9007199254740993,"x":1.50,"s":"\\u00e9"},{"n":9007199254740992}]';
  const { output } = await run(json, '.[] | select(.n == 9007199254740993) | [.n, .x, .s]');
  expect(output).toBe('[9007199254740993,1.50,"\\u00e9"]\n');
});

test('a filter runs for each top-level value, past one that fails, unless it slurps', async () => {
  const { output, error } = await run('{"a":1}\n2\n{"a":3}', '.a');
  expect(output).toBe('1\n3\n');
  expect(error).toMatchObject({ kind: 'runtime', message: expect.stringContaining('Cannot index number') });
  expect(await run('1\n2', 'add', { slurp: true })).toEqual({ output: '3\n' });
});

describe('numbers keep what JSON cannot say of them, from one pass to the next', () => {
  const sizes = { ...DEFAULT_SIZES, batchBytes: 1, literalBytes: 6, memoryBytes: 9 };
  test.each([
    ['map(sqrt) | sort | map(isnan)', '[4, -1, 9]'],
    ['map(. * 1e308) | unique | map(isinfinite, . > 1.7976931348623157e308)', '[10, -10, 1]'],
    ['map({id: ., copy: (. + 0)}) | sort_by(.id)[] | .id == .copy, [.id] == [.copy]', '[9007199254740993, 2]'],
    ['map({share: (1 / .)}) | sort | .[] | [.share] | @csv', '[100000, 3]'],
    ['map(. * 0, 0) | reverse[] | -.', '[1, 2]'],
    ['(map(1 / .) | add) as $sum | .[] | $sum | tojson', '[200000, 200000]'],
  ])('%s', (program, json) => compareWithJq(engine, { program, json, sizes, stride: 1 }));
});

describe('a value that is too large to load', () => {
  const items = Array.from({ length: 60 }, (_, n) => ({
    n,
    team: `t${n % 3}`,
    tags: ['a', `b${n % 2}`],
    at: { zip: n },
  }));
  const DOCUMENTS = {
    array: items,
    object: Object.fromEntries(items.map((item) => [`k${item.n}`, item])),
    wrapped: { meta: { least: 57 }, items },
  };
  const sizes = { ...DEFAULT_SIZES, batchBytes: 300, recordBytes: 400, literalBytes: 200, fewValues: 4 };
  const { valueBytes } = LIMITS;
  beforeEach(() => {
    LIMITS.valueBytes = 900;
    return () => (LIMITS.valueBytes = valueBytes);
  });

  const ofRecords = [
    '.[].n *= 2',
    'del(.[] | select(.n > 3))',
    'del(.. | .zip?)',
    'map_values(.at)',
    'walk(if type == "number" then . + 1 end)',
    '[paths(scalars) | .[1:] | join(".")] | unique',
    '[tostream] | length',
    'reduce .[] as $x (0; . + $x.n)',
    '[foreach .[] as {$n} (0; . + $n)] | last',
    'label $out | .[] | if .n > 2 then break $out end',
    'INDEX(.team) | map_values(.n)',
    'map({key: "\\(.n % 50)", value: .}) | from_entries',
    '(map(.n) | add / length) as $mean | map(select(.n > $mean)) | length',
    'map(.tags) | flatten | join("-")',
    '. + . | length',
    'tojson',
    'try (.[] | .n, (select(.n == 9) | error)) catch .team',
    'def depth: [.[]? | depth + 1] | max // 0; depth',
  ];
  test.each([
    ...ofRecords.flatMap((program) => [
      ['array', program],
      ['object', program],
    ]),
    ['array', '.[7].n = 0 | .[-1] |= empty | .[61] = 1 | .[2:50] |= map(.n)'],
    ['object', '.k7.n = 0 | del(.k8, .k9) | .new.deep = 1 | with_entries(select(.key > "k5"))'],
    ['wrapped', '. as $root | .items[] | select(.n > $root.meta.least)'],
    ['wrapped', '.items |= map(select(.n < 40)) | {count: (.items | length), all: .items}'],
    ['array', '.[length / 7], .[:length / 7], .[-2.5:-0.5]'],
    ['wrapped', '. * {meta: {x: 1}, y: 2}'],
    ['wrapped', '.items as $all | {meta} | .kept = $all'],
    ['wrapped', '("t0", "t1") as $team | [(.items // [])[] | select(.team == $team)] | length'],
    ['wrapped', 'pick(.items), setpath(["meta", "x"]; 1), contains({items: [{n: 59}]})'],
  ])('is no bar on the %s to %s', (layout, program) =>
    compareWithJq(engine, { json: JSON.stringify(DOCUMENTS[layout]), program, sizes, stride: 40 }),
  );

  test('stops a loop over it with the same message', async () => {
    const { error } = await run(JSON.stringify(items), 'def again: again; again', { sizes });
    expect(error).toMatchObject({ kind: 'too-large', message: expect.stringContaining('in memory at once') });
  });

  test('is refused by a function that needs all of it', async () => {
    const { output, error } = await run(JSON.stringify(items), '@base64', { sizes });
    expect(output).toBe('');
    expect(error).toMatchObject({ kind: 'too-large', message: expect.stringContaining('in memory at once') });
  });
});

test.each([
  'def chunks($n): if length <= $n then . else .[:$n], (.[$n:] | chunks($n)) end; chunks(1)[0]',
  '. as $all | 0 | until($all[.] >= 2900; . + 1)',
  '{turn: 0, all: .} | until(.turn >= 2000; .turn += 1) | .turn',
  '[while(length > 0; .[1:])[0]] | add',
])('a loop may go round a large value any number of times: %s', (program) => {
  const json = JSON.stringify([...Array(3000).keys()]);
  const sizes = { ...DEFAULT_SIZES, batchBytes: 4000, recordBytes: 4000, literalBytes: 100 };
  return compareWithJq(engine, { program, json, sizes, stride: 1000 });
});

test.each(['del(.user.key)', 'del(.[].key)', 'walk(del(.key?))', 'del(.. | .key?)'])(
  '%s leaves nothing under a key that is repeated',
  async (program) =>
    expect(await run('{"user":{"key":"secret"},"user":{"n":1}}', program)).toEqual({ output: '{"user":{"n":1}}\n' }),
);

test('a program knows its variables, its environment and where its input is from', async () => {
  const options = { variables: { n: '1.50' }, environment: { WHO: 'me' } };
  expect((await run('0', '$n, $ARGS.named, env.WHO, $ENV, input_filename', options)).output).toBe(
    '1.50\n{"n":1.50}\n"me"\n{"WHO":"me"}\nnull\n',
  );
  expect((await run('0', 'env')).output).toBe('{}\n');
  const sizes = { ...DEFAULT_SIZES, batchBytes: 1 };
  const lines = await collect(
    runQuery(engine, await openText(engine, '1 2\n\n[3,\n4]\n5', 1), 'input_line_number', { sizes }),
  );
  expect(lines.output).toBe('1\n1\n4\n4\n');
});

test.each([
  ['.a |', 'the program ends where a value or a filter is needed', '|'],
  ['{a: 1]', '`}` is needed here, not `]`', ']'],
  [`select(.a == 'x')`, 'Strings take double quotes', "'"],
  ['.[] | lenght', 'lenght/0 is not defined', 'lenght'],
  ['(1 as $x | 2), $x', '$x is not defined', '$x'],
  ['"a\\d"', '\\d is no escape', '\\d'],
  ['import "lib" as lib; 1', 'module not found: lib', 'import "lib" as lib;'],
])('the syntax error in %s is told, and marked', async (program, message, marked) => {
  const error = await checkProgram(program);
  expect(error.message).toContain(message);
  expect(program.slice(error.place.from, error.place.to)).toBe(marked);
});
