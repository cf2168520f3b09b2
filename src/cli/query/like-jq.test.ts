import { expect, test } from 'vitest';
import { folderWith, runLode } from '../testing/run-lode.ts';

const FILES = {
  'a.jsonl': '{"n":1}\n{"n":2}\n',
  'b.json': '{"n":3}\n',
  'text.txt': 'é\nb\n',
  'filter.jq': 'include "near" {search: "./lib"}; # why\n.n + near',
  'lib/near.jq': 'def near: 10;',
  'lib/deep/deep.jq': 'import "near" as n {search: ".."}; def deep: n::near + 1;',
  'lib/data.json': '1 2',
};

const query = (args, options) => runLode(['query', '--workers', '1', ...args], { cwd: folderWith(FILES), ...options });

// Arguments and stdin, with the output and status that `jq -c` 1.8.2 gives for them.
test.each([
  [['-nr', '"a", 1'], '', 'a\n1\n', 0],
  [['[inputs.n]', 'a.jsonl', '-', 'b.json', '--null-input'], '{"n":0}', '[1,2,0,3]\n', 0],
  [['-s', 'map(.n)', 'a.jsonl', 'b.json'], '', '[1,2,3]\n', 0],
  [['[input_filename, .n]', 'a.jsonl', 'b.json'], '', '["a.jsonl",1]\n["a.jsonl",2]\n["b.json",3]\n', 0],
  [['[., input]'], '1 2 3 4', '[1,2]\n[3,4]\n', 0],
  [[], '[1, 2]', '[1,2]\n', 0],
  [['-.a'], '{"a":1}', '-1\n', 0],
  [['-n', '--', '-1'], '', '-1\n', 0],
  [['.'], '', '', 0],
  [['.'], ' \n\t', '', 0],
  [['-s', '.'], '', '[]\n', 0],
  [['-S', '.'], '{"b":{"d":1,"c":2},"a":0}', '{"a":0,"b":{"c":2,"d":1}}\n', 0],
  [['-e', '.'], 'null 1', 'null\n1\n', 0],
  [['--exit-status', '.'], '1 false', '1\nfalse\n', 1],
  [['-e', '.a'], '{}', 'null\n', 1],
  [['-e', 'empty'], '1', '', 4],
  [['-e', '.'], '', '', 4],
  [['-e', 'error'], '1', '', 5],
  [['-e', '.['], '1', '', 3],
  [['-e', '.'], '1\n2\n{', '1\n2\n', 5],
  [['-R', '.'], 'a\r\n\n"b', '"a\\r"\n""\n"\\"b"\n', 0],
  [['-sR', '.', 'text.txt', '-'], 'c', '"é\\nb\\nc"\n', 0],
  [['-Rs', '.'], '', '""\n', 0],
  [['-nR', '[inputs]', 'text.txt'], '', '["é","b"]\n', 0],
  [['--raw-input', '[., input_line_number]'], 'a\nb\n', '["a",1]\n["b",2]\n', 0],
  [['-j', '.[]'], '["a",1,["b"]]', 'a1["b"]', 0],
  [['--raw-output0', '.[]'], '["a\\n",1]', 'a\n\u00001\u0000', 0],
  [['-a', '.'], '{"é":"😀"}', '{"\\u00e9":"\\ud83d\\ude00"}\n', 0],
  [['-ar', '.'], '"é"', '"\\u00e9"\n', 0],
  [['--tab', '.'], '{"a":[1,{}]}', '{\n\t"a": [\n\t\t1,\n\t\t{}\n\t]\n}\n', 0],
  [['--indent', '0', '.'], '[1]', '[\n1\n]\n', 0],
  [['--indent', '3', '.'], '[1]', '[\n   1\n]\n', 0],
  [['--tab', '-c', '.'], '[1]', '[1]\n', 0],
  [['--compact-output', '--indent', '1', '.'], '[1]', '[\n 1\n]\n', 0],
  [['-C', '.'], '[null]', '\u001b[1;39m[\u001b[0m\u001b[0;90mnull\u001b[0m\u001b[1;39m]\u001b[0m\n', 0],
  [['-CM', '.'], '[null]', '[null]\n', 0],
  [['--seq', '-r', '.[]'], '\u001e[1,"a"]\n', '\u001e1\na\n', 0],
  [['--stream', '.'], '{"a":[1,{}]} 2', '[["a",0],1]\n[["a",1],{}]\n[["a",1]]\n[["a"]]\n[[],2]\n', 0],
  [['--stream', '-n', 'fromstream(1 | truncate_stream(inputs))'], '[[1],[2]]', '[1]\n[2]\n', 0],
  [['--stream', '-s', 'length', 'a.jsonl', 'b.json'], '', '6\n', 0],
  [
    ['-n', '--arg', 'a', '-V', '--argjson', 'b', '{"c": 1.50}', '--arg', 'a', 'again', '$a, $b, $ARGS.named'],
    '',
    '"-V"\n{"c":1.50}\n{"a":"-V","b":{"c":1.50}}\n',
    0,
  ],
  [
    ['-n', '--slurpfile', 'a', 'a.jsonl', '--slurpfile', 'b', 'b.json', '--rawfile', 'c', 'text.txt', '$a, $b, $c'],
    '',
    '[{"n":1},{"n":2}]\n[{"n":3}]\n"é\\nb\\n"\n',
    0,
  ],
  [['-n', '--args', '$ARGS.positional', 'a', '--jsonargs', '1', '--args', '--', '-r'], '', '["a",1,"-r"]\n', 0],
  [['--from-file', 'filter.jq', 'b.json'], '', '13\n', 0],
  [['-nLlib', 'import "deep" as d; import "data" as $d; d::deep, $d'], '', '11\n[1,2]\n', 0],
  [['-n', '--library-path', 'lib', 'include "near"; near'], '', '10\n', 0],
  [['., halt'], '1 2', '1\n', 0],
  [['-e', 'false, halt'], '1', 'false\n', 0],
  [['input_filename'], '1', '"<stdin>"\n', 0],
  [['., halt_error(3)'], '1 2', '1\n', 3],
  [['.n', 'a.jsonl', 'missing.json', 'b.json'], '', '1\n2\n3\n', 2],
  [['-n', '--argjson', 'a', '1 2', '$a'], '', '', 2],
  [['-n', '--arg', 'a'], '', '', 2],
  [['--indent', '8', '.'], '1', '', 2],
])('%j on %j', async (args, stdin, stdout, status) => {
  expect(await query(args, { stdin })).toMatchObject({ stdout, status, ...(status === 0 && { stderr: '' }) });
});

test('has the environment, and writes to stderr just what the program does', async () => {
  const program = 'env.WHO | debug | stderr | "\\($ENV.WHO)!" | halt_error';
  expect(await query(['-n', program], { env: { WHO: 'Ada' } })).toEqual({
    status: 5,
    stdout: '',
    stderr: '["DEBUG:","Ada"]\nAdaAda!',
  });
});

test.each([
  [['-f', 'filter.jq'], 2, 'use --from-file'],
  [['-n', 'error'], 1, 'null'],
  [['-n', '.['], 1, '^'],
  [['-n', 'include "../near"; 1'], 1, 'parent folder'],
  [['-n', '--raw-output0', '"\\u0000"'], 1, 'holds NUL'],
  [['-n', '--slurpfile', 'a', 'text.txt', '$a'], 2, 'cannot use text.txt'],
  [['--tab', '-f', 'csv', '.'], 2, 'cannot be used with --format csv'],
  [['.', 'a.jsonl', 'b.json', '-o', 'b.json'], 2, 'names the input'],
  [['-n', '--rawfile', 'a', 'b.json', '$a', '-o', 'b.json'], 2, 'names the input'],
  [['--from-file', 'filter.jq', '-f', 'json', '-o', 'filter.jq'], 2, 'names the input'],
  [['-nLlib', 'import "data" as $d; $d', '-o', 'lib/data.json'], 2, 'names the input'],
])('refuses %j', async (args, status, message) => {
  expect(await query(args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('lays out --format json as it is asked to', async () => {
  expect((await query(['--tab', '-f', 'json', '.n', 'a.jsonl'])).stdout).toBe('[\n\t1,\n\t2\n]\n');
});
