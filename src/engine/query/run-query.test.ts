import fc from 'fast-check';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { compileProgram } from '../jq/worker/evaluator.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { runQuery } from './run-query.ts';
import { queryCase } from './testing/arbitraries.ts';
import { collect, compareWithJq, openText } from './testing/compare-with-jq.ts';

vi.mock('../jq/worker/evaluator.ts', { spy: true });
beforeEach(() => void compileProgram.mockClear());

const engine = createInlineEngine();
const run = async (json, program, options) => collect(runQuery(engine, await openText(engine, json), program, options));

test('gives the values and errors of real jq, for generated programs and data', () =>
  fc.assert(
    fc.asyncProperty(queryCase, (query) => compareWithJq(engine, query)),
    { seed: 1802, numRuns: 600 },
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
