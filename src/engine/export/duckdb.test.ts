// Another program must read the files back to the values that it reads from the JSON itself.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect, test } from 'vitest';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { exported } from './testing/exported.ts';

const folder = mkdtempSync(join(tmpdir(), 'lode-test-'));
const duckdb = await (await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })).connect();
afterAll(() => {
  duckdb.closeSync();
  rmSync(folder, { recursive: true });
});

const SMALL = {
  tuning: { ...DEFAULT_TUNING, stride: 4096 },
  sizes: { batchBytes: 100_000, outputBytes: 100_000, cells: 10_000, rowGroupBytes: 200_000 },
};

/** Exports to a file, and gives the SQL that reads it. */
async function tableOf(input, options): Promise<string> {
  const path = join(folder, `${randomUUID()}.${options.format}`);
  writeFileSync(path, await exported(input, { formulaGuard: false, ...SMALL, ...options }));
  return options.format === 'parquet'
    ? `read_parquet('${path}')`
    : `read_csv('${path}', allow_quoted_nulls = false, sample_size = -1)`;
}

const read = (sql) => duckdb.runAndReadAll(sql);

test.each(['csv', 'tsv', 'parquet'])('real records survive %s', async (format) => {
  const input = readFileSync('node_modules/vega-datasets/data/earthquakes.json');
  const expected = JSON.parse(input).features.map(({ type, properties, geometry, id }) => ({
    type,
    ...Object.fromEntries(Object.entries(properties).map(([key, value]) => [`properties.${key}`, value])),
    'geometry.type': geometry.type,
    'geometry.coordinates': geometry.coordinates,
    id,
  }));
  const table = await tableOf(input, { format, path: ['features'] });
  const rows = (await read(`from ${table}`)).getRowObjectsJS();
  const plain = (key, value) =>
    key === 'geometry.coordinates' ? JSON.parse(value) : typeof value === 'bigint' ? Number(value) : value;
  expect(JSON.stringify(rows, plain)).toBe(JSON.stringify(expected));
  if (format !== 'parquet') return;
  const [[groups]] = (
    await read(`select num_row_groups from ${table.replace('read_parquet', 'parquet_file_metadata')}`)
  ).getRows();
  expect(groups).toBeGreaterThan(3);
});

test.each(['csv', 'tsv', 'parquet'])('awkward text survives %s', async (format) => {
  const texts = [
    '',
    null,
    ' a ',
    '"',
    'a,b\tc',
    'x\ny\r\nz\r',
    '\\',
    '\\"',
    '=1',
    'é€😀\u2028',
    'a\ufeff',
    'null',
    'x'.repeat(70_000),
  ];
  const input = JSON.stringify(texts.map((text, id) => ({ id, 'a, "b"': text }))).replace('é', '\\u00e9');
  const result = await read(`from ${await tableOf(input, { format })}`);
  expect(result.getRows().map(([, text]) => text)).toEqual(texts);
  expect(result.columnNames()).toEqual(['id', '"a, \\"b\\""']);
});

test.each([
  ['BIGINT', ['9007199254740993', '-9223372036854775808', '9223372036854775807']],
  ['DECIMAL(38,0)', ['9223372036854775808', '-1', '12345678901234567890123456789012345678']],
  ['DECIMAL(38,1)', ['9007199254740993', '-0.5'], ['9007199254740993.0', '-0.5']],
  ['DECIMAL(38,17)', ['1', '0.30000000000000005'], ['1.00000000000000000', '0.30000000000000005']],
  [
    'DOUBLE',
    ['1', '0.30000000000000004', '0.10000000000000001', '1E300', 'NaN', '-Infinity'],
    ['1.0', '0.30000000000000004', '0.1', '1e+300', 'nan', '-inf'],
  ],
  ['JSON', ['1', '1e400']],
  ['JSON', ['1', '1e-400']],
  ['JSON', ['1', '9'.repeat(39)]],
  ['JSON', ['1', '"1"', '[12345678901234567890]', 'true']],
  ['BOOLEAN', ['true', 'false']],
  ['VARCHAR', []],
])('Parquet uses %s to lose nothing of %j', async (type, values, expected = values) => {
  const table = await tableOf(`[${[...values, 'null'].map((value) => `{"v":${value}}`)}]`, { format: 'parquet' });
  expect((await read(`select typeof(v), v::varchar from ${table}`)).getRows()).toEqual(
    [...expected, null].map((text) => [type, text]),
  );
});

test.each([
  ['alone', 'DOUBLE', ['-0.0']],
  ['after zero', 'DOUBLE', ['0.0', '-0.0', '1.5']],
  ['before zero', 'DOUBLE', ['-0.00', '0', '-0e3']],
  ['among integers', 'DOUBLE', ['7', '0', '-0']],
  ['among integers that no double holds', 'JSON', ['9007199254740993', '-0']],
  ['among decimals that no double holds', 'JSON', ['0.30000000000000005', '-0.0']],
])('Parquet keeps the sign of a negative zero %s', async (_, type, values) => {
  // Repeats ask for a dictionary, and fill several row groups.
  const numbers = Array.from({ length: 12_000 }, () => values).flat();
  const table = await tableOf(`[${numbers.map((number) => `{"v":${number}}`)}]`, { format: 'parquet' });
  expect((await read(`select typeof(v), v from ${table}`)).getRows()).toEqual(
    numbers.map((number) => [type, type === 'JSON' ? number : Number(number)]),
  );
  // A reader skips row groups by their statistics, so none may rule the zeros out.
  const [[zeros]] = (await read(`select count(*) from ${table} where v::double = 0`)).getRows();
  expect(Number(zeros)).toBe(numbers.filter((number) => Number(number) === 0).length);
});

test('Parquet types come from every record, and a file of none can be read', async () => {
  const late = JSON.stringify([...Array.from({ length: 30_000 }, (_, v) => ({ v })), { v: 0.5, w: true }]);
  const table = await tableOf(late, { format: 'parquet' });
  expect((await read(`select sum(v), count(w) from ${table}`)).getRows()).toEqual([[449_985_000.5, 1n]]);
  expect((await read(`from ${await tableOf('[]', { format: 'parquet' })}`)).getRows()).toEqual([]);
});

test.each(['csv', 'parquet'])('members, arrays and maps survive %s as a table', async (format) => {
  const rows = Array.from({ length: 9000 }, (_, at) => [`id "${at}"`, at + 0.5, { [1e6 + at]: at }]);
  const expected = rows.map(([key, size, map]) => ({ key, size, 'map.*': JSON.stringify(map) }));
  const members = Object.fromEntries(rows.map(([key, size, map]) => [key, { size, map }]));
  for (const [value, header] of [
    [members, false],
    [[['key', 'size', 'map'], ...rows], true],
  ]) {
    const table = await tableOf(JSON.stringify(value), { format, table: true, header });
    expect((await read(`from ${table}`)).getRowObjectsJS()).toEqual(expected);
  }
});
