import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, LODE, runLode } from './testing/run-lode.ts';

const DATA = '[{"id": 12345678901234567890, "v": "=1"}, {"id": 2, "p": {"q": 1.50}}]';

function setUp(files) {
  const cwd = folderWith({ 'data.json': DATA, ...files });
  const query = (...args) => runLode(['query', '--workers', '1', ...args], { cwd });
  return { cwd, query, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('prints each format, and takes a lone array as the records', async () => {
  const { query } = setUp();
  const [csv, tsv, json, compact] = await Promise.all([
    query('.[]', 'data.json', '--format', 'csv'),
    query('.', 'data.json', '--format', 'tsv', '--no-formula-guard'),
    query('.[].id', 'data.json', '--format', 'json'),
    query('.[1]', 'data.json', '--format', 'json', '--compact'),
  ]);
  expect(csv).toEqual({ status: 0, stderr: '', stdout: "id,v,p.q\r\n12345678901234567890,'=1,\r\n2,,1.50\r\n" });
  expect(tsv.stdout).toBe('id\tv\tp.q\n12345678901234567890\t=1\t\n2\t\t1.50\n');
  expect(json.stdout).toBe('[\n  12345678901234567890,\n  2\n]\n');
  expect(compact.stdout).toBe('{"id":2,"p":{"q":1.50}}\n');
});

test('writes a file in the format of its name, and keeps the permissions of the one it replaces', async () => {
  const { cwd, query, read } = setUp();
  writeFileSync(join(cwd, 'out.csv'), 'old', { mode: 0o600 });
  const { mode } = statSync(join(cwd, 'out.csv'));
  const [csv] = await Promise.all([
    query('.[] | {id}', 'data.json', '--output', 'out.csv', '--bom'),
    query('.[]', 'data.json', '--output', 'out.parquet'),
  ]);
  expect(csv).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(read('out.csv')).toBe('\ufeffid\r\n12345678901234567890\r\n2\r\n');
  expect(statSync(join(cwd, 'out.csv')).mode).toBe(mode);
  expect(read('out.parquet')).toMatch(/^PAR1.+PAR1$/s);
  expect(readdirSync(cwd)).toEqual(['data.json', 'out.csv', 'out.parquet']);
});

test('says what it writes to a file whose name is of no format that it has', async () => {
  const { status, stderr } = await runLode(['query', '.', '--output', 'a.xlsx'], { cwd: folderWith(), stdin: '1' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('a.xlsx gets JSON Lines') });
});

test('a failed query prints what came before, but leaves a file as it was', async () => {
  const { cwd, query, read } = setUp({ 'out.jsonl': 'old' });
  const failing = '.[] | if .p then error("no") else {v} end';
  const [printed, written] = await Promise.all([
    query(failing, 'data.json', '--format', 'csv'),
    query(failing, 'data.json', '--output', 'out.jsonl'),
  ]);
  expect(printed).toMatchObject({ status: 1, stdout: "v\r\n'=1\r\n", stderr: expect.stringContaining('no') });
  expect(written.status).toBe(1);
  expect(read('out.jsonl')).toBe('old');
  expect(readdirSync(cwd)).toEqual(['data.json', 'out.jsonl']);
});

test('says that damaged records are left out', async () => {
  const { query, read } = setUp({ 'cut.jsonl': '{"a":1}\n{"a":2}\n{"a' });
  const { status, stderr } = await query('.', 'cut.jsonl', '--output', 'out.csv');
  expect(read('out.csv')).toBe('a\r\n1\r\n2\r\n');
  expect(stderr).toContain('cut.jsonl:3:');
  expect(status).toBe(1);
});

test.skipIf(process.platform === 'win32')('an interrupted export leaves nothing behind', async () => {
  const { cwd } = setUp();
  const child = spawn(process.execPath, [LODE, 'query', 'until(false; .)', 'data.json', '--output', 'out.csv'], {
    cwd,
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  await expect.poll(() => readdirSync(cwd).join()).toMatch(/\.part/);
  child.kill('SIGINT');
  await once(child, 'close');
  expect(readdirSync(cwd)).toEqual(['data.json']);
});

test('refuses options that make no sense', async () => {
  const { query, read } = setUp();
  const cases = [
    [['--format', 'xml'], 'Allowed choices'],
    [['--format', 'csv', '--raw-output'], '--raw-output cannot'],
    [['--bom'], '--bom needs'],
    [['--output', './data.json'], 'names the input'],
    [['--output', 'no/such.csv'], 'its folder does not exist'],
    [['--output', '.'], 'it is a folder'],
  ];
  for (const [args, message] of cases) {
    expect(await query('.', 'data.json', ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(read('data.json')).toBe(DATA);
});
