// Programs that use every form of jq's grammar and nearly every function, at every level of a document.
import fc from 'fast-check';
import { any, asArray, asLines, asObject, often, one, sizes, text, value } from './arbitraries.ts';

const words = (list) => one(...list.trim().split(/\s+/));

const constant = one(
  ...[
    '0',
    '1',
    '2',
    '-1',
    '1.5',
    '1e2',
    'null',
    'true',
    'false',
    '"a"',
    '"n"',
    '"k1"',
    '""',
    '"a,b"',
    '"é😀"',
    '[]',
    '{}',
  ],
  ...[
    '[1]',
    '[0,"n"]',
    '["items",0]',
    '["a"]',
    '{"n":1}',
    '{"k0":{"z":[]}}',
    '(1/3)',
    '(0*1)',
    'infinite',
    '$x',
    '$y',
    '$r',
  ],
);
const key = words(`
  .n .s .a .l .o .items .meta .k0 .k1 .zz .[0] .[1] .[-1] .[12] .n? .a? .items? .[0]? .[1:] .[:2] .[-2:] .[1:3]?
  .[] .[] .[] .[]? .[]? .items[] .items[]? .[].n .[].l? .[$x]? .[$y]?`);
const nullary = any(
  often(
    3,
    words(`
    . length type not keys keys_unsorted add any all min max sort unique reverse flatten to_entries from_entries first
    last empty error values scalars numbers strings arrays objects iterables .. paths tostream tojson tostring f`),
  ),
  words(`
    tonumber fromjson toboolean floor sqrt fabs round abs isnan isinfinite isnormal finites explode implode ascii_downcase
    ascii_upcase ltrim trim utf8bytelength (map(arrays)|transpose) @csv @tsv @sh @html @uri @urid @json @text @base64 -. $__loc__
    nulls booleans (tojson|fromjson) (tostring|@base64|@base64d) fromstream(tostream) [1|truncate_stream([[0,1],2],[[0]])]`),
);
const ofConstant = words(`
  has contains inside in index rindex indices join flatten getpath delpaths nth split startswith endswith ltrimstr
  rtrimstr trimstr IN bsearch test error`);
const ofProgram = words(`
  map map map select select map_values with_entries sort_by group_by unique_by min_by max_by any all add first last isempty
  walk paths INDEX g`);
const operator = words('+ + - * / % == != < >= and or // , , | | |');
const pattern = one('$x', '$x', '$y', '$r', '[$x]', '[$x, $y]', '{n: $x}', '{$x, l: [$y]}', '{("n", "s"): $x}');
const regex = one('"a"', '"(?<x>[ab])"', '""', '"(a)|(B)"', '"."', '", *"');

const { program } = fc.letrec((tie) => {
  const [part, paths] = [tie('program'), tie('paths')];
  const limits = { maxDepth: 4, depthSize: 'large', depthIdentifier: 'grammar' };
  return {
    program: fc.oneof(
      limits,
      often(9, any(often(3, key), often(3, nullary), constant)),
      often(5, text`(${part} | ${part})`),
      often(4, text`(${part} ${operator} ${part})`),
      often(4, text`${ofProgram}(${part})`),
      often(2, text`${ofConstant}(${any(often(3, constant), part)})`),
      often(
        3,
        any(
          text`[${part}]`,
          text`{a: (${part}), b: (${part})}`,
          text`{(empty, ${part}): (${part})}`,
          text`"<\(${part})>"`,
        ),
      ),
      often(
        2,
        any(text`if ${part} then ${part} else ${part} end`, text`(${part})?`, text`(try (${part}) catch (${part}))`),
      ),
      often(3, text`(${part} as ${pattern} | ${part})`),
      often(
        2,
        any(
          text`reduce (${part}) as ${one('$x', '{n: $x}')} (first(${part}); ${any(part, one('. + $x', '. + [$x.n]', '.[$x|tojson] += 1'))})`,
          text`foreach (${part}) as $x (${constant}; ${any(part, one('. + 1', '[$x]'))}; ${part})`,
        ),
      ),
      often(
        4,
        any(
          text`(${paths} ${one('=', '|=', '|=', '+=', '//=')} (${part}))`,
          text`${one('del', 'del', 'path', 'pick')}(${paths})`,
        ),
      ),
      often(
        2,
        any(
          text`${one('limit', 'skip', 'nth')}(${one('0', '1', '2', '$x')}; ${part})`,
          text`${one('any', 'all', 'IN', 'INDEX')}(${part}; ${part})`,
          text`(label $out | ${part} | if ${part} then ., break $out else . end)`,
          text`(def f: ${any(key, constant)}; def h($y; p): ${part} | p; h(${part}; ${part}))`,
          text`(def down(p): p, (.[]? | down(p)); down(${part}))`,
          text`[${part} as {"a": $x} ?// [$x] ?// $x | ${part}]`,
          text`(${part})[${part}]`,
          text`setpath(${constant}; ${part})`,
          text`range(${one('2', '1; 3', '3; 0; -2')})`,
          any(text`limit(3; repeat(1, ${key}))`, text`limit(3; recurse(${key}))`),
          text`${one('match', 'scan', 'splits', 'capture')}(${regex})`,
          text`sub(${regex}; ${one('"-"', '"<\\(.x)>"', '("1", "2")')})`,
        ),
      ),
    ),
    paths: fc.oneof(
      limits,
      often(6, key),
      often(3, text`(${paths} | ${paths})`),
      often(2, text`(${paths}, ${paths})`),
      often(2, text`(${paths} | select(${part}))`),
      any(one('.', '..', '(.. | numbers)', '(.. | .n?)', 'empty', 'getpath(["a", "b"])'), text`first(${paths})`),
      any(text`(${paths} // ${paths})`, text`if ${part} then ${paths} else ${paths} end`, text`(${paths})?`),
    ),
  };
});

const closed = program.map(
  (body) => `def f: .n?; def g(p): [p, .]; ${/\$[xyr]/.test(body) ? '"n" as $y | 1 as $x | . as $r | ' : ''}${body}`,
);
const reading = text`${one('[inputs]', 'inputs', 'input', '[., input]', 'first(inputs)', 'reduce inputs as $i (0; [$i])', '(input, [inputs])')} | ${closed}`;

export const grammarCase = any(
  often(3, fc.record({ json: asArray, program: closed })),
  often(2, fc.record({ json: text`{"meta":${value},"items":${asArray},"n":1}`, program: closed })),
  often(2, fc.record({ json: asObject, program: closed })),
  fc.record({ json: asLines, program: closed, slurp: fc.boolean() }),
  fc.record({ json: asLines, program: reading, nullInput: fc.boolean() }),
).chain((query) => fc.record({ sizes, stride: one(1, 40, 65_536) }).map((cuts) => ({ ...query, ...cuts })));
