import { describe, expect, test } from 'vitest';
import { runRealJq } from '../../query/testing/real-jq.ts';
import { BUILTINS } from '../syntax/builtins.ts';
import { parseProgram } from '../syntax/parse-program.ts';
import { compileProgram, withinLimits } from './evaluator.ts';
import { readJson } from './text/json-text.ts';
import { toJson } from './values/to-json.ts';

async function evaluate(text, json = 'null') {
  const program = await compileProgram(await parseProgram(text), { log() {} });
  const results = [];
  withinLimits(() => program(readJson(json), (value) => results.push(toJson(value)) < 0));
  return results;
}

async function expectAsJq(program, json = 'null') {
  const { stdout, stderr } = await runRealJq(program, json);
  expect(stderr).toBe('');
  expect(await evaluate(program, json)).toEqual(stdout.split('\n'));
}

test('has the functions that jq has', async () => {
  const { stdout } = await runRealJq('builtins | sort', 'null');
  expect([...BUILTINS].sort()).toEqual(JSON.parse(stdout));
});

describe('each function gives the values and errors of jq, for every kind of input and argument', () => {
  const VALUES = String.raw`[null, true, false, 0, 2, -1, 1.50, "", "a", "1", " é😀a,b\t", [], [0], ["a", 1],
    [[1, 2], [3]], [3, null, "b", 3.0], {}, {"a": 1}, {"b": [{"a": 2}], "a": "x"}, [{"key": "k", "value": 1}, {"name": "n"}]]`;
  /** They never end, reach outside the program, or have tests of their own, which allow for the last digit. */
  const APART =
    /^(repeat|while|until|recurse\/[12]|range\/3|combinations\/1|halt|input|debug|stderr|env|now|get_|modulemeta|builtins|[a-z]*time\/|todate|a?(sin|cos|tan)|exp(?!lode)|log|.?gamma|erf|cbrt|pow|hypot|[jy][01n]\/)/;
  test.each(BUILTINS.filter((signature) => !APART.test(signature) && !signature.endsWith('/4')))('%s', (signature) => {
    const [name, arity] = signature.split('/');
    const names = ['$a', '$b', '$c'].slice(0, arity);
    const choices = ['.[]', '.[]', '.[0, 4, 8, 12, 17]', '.[0, 4, 8]'][arity];
    const bindings = names.map((name) => `${choices} as ${name} | `).join('');
    const call = arity > 0 ? `${name}(${names.join('; ')})` : name;
    return expectAsJq(`${bindings}.[] | [., ${[...names, `try [${call}] catch .`]}]`, VALUES);
  });

  test.each([
    '$a + .',
    '$a - .',
    '$a * .',
    '$a / .',
    '$a % .',
    '$a < .',
    '$a == .',
    '.[$a]',
    '.[$a:]',
    '.[:$a]',
    '.[$a] = 1',
    'del(.[$a])',
    '.[$a:] |= [7]',
  ])('%s', (form) => expectAsJq(`.[] as $a | .[] | [., $a, try (${form}) catch .]`, VALUES));

  test.each('csv tsv sh html uri urid base64 base64d json text'.split(' '))('@%s', (name) =>
    expectAsJq(
      String.raw`.[], ["\"'<&\\\u0000\n", nan, 1e1000], "YQ=x", "%C3%a9", "%c" | try @${name} catch .`,
      VALUES,
    ),
  );
});

test('text that is almost JSON is read, or refused, in the words of jq', () => {
  const texts =
    String.raw`[1, [1,] [,1] {"a"} {"a":} {"a":1,} {1:2} {a:1} [1}  {"a":1] ] } , : 1,2 [1:2] tru nul nan -nan
    01 +1 .5 5. 1e 1e5 -Infinity 'a' "a "\x" "\u12" "\u12g4" "\ud800" ["a""b"] [[],{"é":[null]}] [1]2 {"a":1,"a":2} é`.split(
      /\s+/,
    );
  return expectAsJq(
    '.[] | (try fromjson catch .), (try tonumber catch .)',
    JSON.stringify([...texts, '', ' 1 ', '[1\n2]']),
  );
});

test('a literal keeps its digits until it is computed with', () =>
  expectAsJq(
    '.[] | [., -., abs, . + 0, tojson, . == . + 0, . < 9007199254740993, ([.] | @csv), -(. * 1)]',
    '[0, -0, 0.0, 1.50, 1e3, 1E-7, 0.0000001, 0.000001, 9007199254740992, 100000000000000000001, 1e1000, 0.10000000000000001]',
  ));

test('an array or object that has been changed is still as it was to those who hold it', () =>
  expectAsJq(`
    [foreach range(200) as $n ({}; .["k\\($n % 70)"] += [$n])] as $objects
    | [foreach range(200) as $n ([]; . + [$n] | .[$n / 2 | floor] = -$n - 1)] as $arrays
    | ($objects, $arrays) | (.[150, 40, 199, 41] | ., ([.[] as $item | . + . | length] | add), map_values(1)), .[149]`));

test('a function that calls itself last may do so any number of times', async () => {
  expect(await evaluate('def down($n): if $n > 0 then down($n - 1) else "end" end; down(1e6)')).toEqual(['"end"']);
  expect(await evaluate('last(0 | while(. < 1e6; . + 1)), (0 | until(. == 1e6; . + 1))')).toEqual([
    '999999',
    '1000000',
  ]);
  expect(await evaluate('def fib: if . < 2 then . else (. - 1 | fib) + (. - 2 | fib) end; 25 | fib')).toEqual([
    '75025',
  ]);
});

test.each([
  ['def f: 1 + f; f', /calls itself too deeply/],
  ['"x" * 1e6 | [repeat(.)]', /needs over 1,024 MiB of memory/],
  ['[0] | until(false; . + [.])', /needs over 1,024 MiB of memory/],
  ['"x" | until(false; . + .)', /too large for memory/],
  ['null | .[5e8] = 1', /needs over 1,024 MiB of memory/],
])('%s is stopped, and no `try` hides that', (program, message) =>
  expect(evaluate(`try (${program}) catch 0`)).rejects.toThrow(message),
);
