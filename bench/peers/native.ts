import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { DuckDBInstance, version } from '@duckdb/node-api';
import { type Trial, timed } from '../support/rounds.ts';

export const DUCKDB_THREADS = 2;
export const DUCKDB_VERSION = `DuckDB ${version()}`;

/** The first line of `--version`, or undefined if the program is not installed. */
export function versionOf(program: string): string | undefined {
  return spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout?.split('\n')[0];
}

async function output(program: string, args: string[]): Promise<string> {
  const options = { maxBuffer: 2 ** 30, env: { ...process.env, LC_ALL: 'C' } };
  return (await promisify(execFile)(program, args, options)).stdout;
}

export const runJq = (args: string[], path: string) => timed(() => output('jq', ['--compact-output', ...args, path]));

export const runGrep = (text: string, path: string) =>
  timed(async () => Number(await output('grep', ['-c', '-F', '--', text, path])));

/** The time of the statement alone, in a database that is already open. */
export async function runDuckDb<Answer>(sql: string, answerOf: (rows: unknown[][]) => Answer): Promise<Trial> {
  const database = await DuckDBInstance.create(':memory:', { threads: String(DUCKDB_THREADS) });
  const connection = await database.connect();
  try {
    const start = performance.now();
    const result = await connection.run(sql);
    const ms = performance.now() - start;
    return { figures: { ms }, answer: answerOf(await result.getRowsJS()) };
  } finally {
    connection.closeSync();
    database.closeSync();
  }
}

/** Rows as jq prints them: one column as its values, several as arrays. */
export function asJsonLines(rows: unknown[][]): string {
  const plain = (_: string, value: unknown) => (typeof value === 'bigint' ? Number(value) : value);
  return rows.map((row) => `${JSON.stringify(row.length === 1 ? row[0] : row, plain)}\n`).join('');
}
