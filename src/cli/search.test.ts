import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runLode } from './testing/run-lode.ts';

const FLIGHTS = 'node_modules/vega-datasets/data/flights-20k.json';
const stdin = String.raw`{"menu":[{"name":"Caf\u00e9"},{"a b":"café","café":1}],"other":"café"}`;

test('prints the jq path of each match in real data', async () => {
  const paths = JSON.parse(readFileSync(FLIGHTS, 'utf8')).flatMap((flight, index) =>
    Object.keys(flight).flatMap((key) => (flight[key] === 'SFO' ? [`.[${index}].${key}\n`] : [])),
  );
  expect(paths.length).toBeGreaterThan(500);
  expect(await runLode(['search', 'SFO', FLIGHTS])).toEqual({ status: 0, stdout: paths.join(''), stderr: '' });
});

test.each([
  [['-i', '--values', '--path', '.menu', 'café'], '.menu[0].name\n.menu[1]["a b"]\n'],
  [['--regex', '--keys', '--count', 'é$|^n'], '2\n'],
  [['tea'], ''],
])('%j on stdin', async (args, stdout) => {
  expect(await runLode(['search', ...args], { stdin })).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([
  [['--regex', '(a'], 2, 'not a regular expression'],
  [['--path', '.menu[2]', 'a'], 1, '.menu has no .[2].'],
])('%j fails with a reason', async (args, status, reason) => {
  expect(await runLode(['search', ...args], { stdin })).toEqual({
    status,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});

test('prints the matches before damage, and then tells of it', async () => {
  expect(await runLode(['search', 'a'], { stdin: '[{"x":"a"},{"x":"b"},{"x":' })).toEqual({
    status: 1,
    stdout: '.[0].x\n',
    stderr: expect.stringContaining('<stdin>:1:'),
  });
});
