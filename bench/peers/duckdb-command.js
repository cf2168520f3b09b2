// Prints the one column of a statement as JSON Lines. Plain JavaScript, as the whole process is timed.
import { DuckDBInstance } from '@duckdb/node-api';

const [threads = '', sql = ''] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create(':memory:', { threads })).connect();
const [values = []] = await (await connection.run(sql)).getColumnsJS();
process.stdout.write(values.map((value) => `${typeof value === 'bigint' ? value : JSON.stringify(value)}\n`).join(''));
