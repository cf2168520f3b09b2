import { DuckDBInstance } from '@duckdb/node-api';
import { test } from '../drivers/fixtures.ts';
import { QUAKES } from '../query/box.ts';
import { expect } from '../support/index.ts';
import { EARTHQUAKES } from '../views/screen.ts';
import { downloaded, exportAs, openFile, RESULT_BAR, readText, runFilter, showView } from './screen.ts';

async function readWithDuckDb(reader, path) {
  const duckdb = await (await DuckDBInstance.create()).connect();
  const sql = `select id, "properties.mag", "properties.place" from ${reader}($1)`;
  return (await duckdb.runAndReadAll(sql, [path])).getRows();
}

test('every export is read back whole by another program', async ({ user, downloads }) => {
  const tab = await user.openTab();
  const exported = (format, name) => exportAs(tab, format).then(() => downloaded(downloads, name));
  await openFile(tab, EARTHQUAKES);

  const json = await exported('JSON', 'earthquakes-export.json');
  expect(JSON.parse(readText(json))).toEqual(JSON.parse(readText(EARTHQUAKES)));

  const lines = readText(await exported('JSON Lines', 'earthquakes-features.jsonl'));
  expect(lines.split(/(?<=\n)/).map((line) => JSON.parse(line))).toEqual(QUAKES);

  const rows = QUAKES.map(({ id, properties }) => [id, properties.mag, properties.place]);
  expect(await readWithDuckDb('read_csv', await exported('CSV', 'earthquakes-features.csv'))).toEqual(rows);
  expect(await readWithDuckDb('read_csv', await exported('TSV', 'earthquakes-features.tsv'))).toEqual(rows);
  expect(await readWithDuckDb('read_parquet', await exported('Parquet', 'earthquakes-features.parquet'))).toEqual(rows);

  await showView(tab, 'Profile');
  await tab.expectText('[role=tabpanel] [role=status]', /fields in 1,707 records$/);
  await tab.click('button', 'Export JSON Schema');
  const schema = JSON.parse(readText(await downloaded(downloads, 'earthquakes-features.schema.json')));
  expect(Object.keys(schema.items.properties)).toEqual(Object.keys(QUAKES[0]));

  await showView(tab, 'Tree');
  await runFilter(tab, '.features[] | .id | @base64');
  await tab.expectText(RESULT_BAR, '1,707 results in');
  expect(JSON.parse(readText(await exported('JSON', 'earthquakes-result.json')))).toEqual(
    QUAKES.map(({ id }) => btoa(id)),
  );
});
