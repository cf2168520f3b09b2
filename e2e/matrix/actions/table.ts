import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import type { Page } from '@playwright/test';
import { facetOf } from '../../logs/screen.ts';
import { expect } from '../../support/index.ts';
import { RECORDS, SORTED } from '../records.ts';
import type { Action } from '../types.ts';
import { allRecords, counted, download, expectRecords, linesOf, showView, slurpOf } from './support.ts';

/** Has DuckDB make JSON Lines of the rows again. */
async function readCsv(path: string): Promise<string[]> {
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
  const duckdb = await instance.connect();
  // A spreadsheet would run a heading that starts with @, so it has an apostrophe before it.
  const fields = `"'@prefix" "@prefix", id, token, amount, paid, {city: "place.city", floor: "place.floor"} place, readings::json readings, note`;
  await duckdb.run(`copy (select ${fields} from read_csv('${path}', delim = ',')) to '${path}.jsonl' (format json)`);
  duckdb.closeSync();
  instance.closeSync();
  return linesOf(readFileSync(`${path}.jsonl`, 'utf8'));
}

async function narrowByFacet(tab: Page): Promise<void> {
  const toggle = tab.getByRole('button', { name: 'Facets' });
  await toggle.click();
  await facetOf(tab, 'paid').filter({ hasText: 'true' }).click();
  const count = RECORDS.filter(({ paid, place }) => paid && place.city === '東京').length;
  await expect(facetOf(tab, 'place.city').filter({ hasText: '東京' })).toHaveText(`東京 ${counted(count)}`);
  await tab.getByRole('button', { name: /^Remove paid/ }).click();
  await toggle.click();
}

/** Every record as a row: counted by facets, and sorted. */
export const table: Action = {
  async app(tab, form) {
    const [{ id, token, amount, paid, place }] = SORTED;
    await showView(tab, 'Table');
    await expect(tab.locator('.table-bar').getByRole('status')).toHaveText(allRecords(form));
    await narrowByFacet(tab);
    await tab.getByRole('button', { name: 'Options for token', exact: true }).click();
    await tab.getByRole('menuitem', { name: 'Sort ascending' }).click();
    const cells = tab.getByRole('rowgroup').getByRole('row').first().getByRole('gridcell');
    await expect(cells).toContainText([id, token, amount, paid, place.city].map(String));
    expectRecords(await readCsv(await download(tab, 'CSV', 'Table, as filtered and sorted')), SORTED);
    await showView(tab, 'Tree');
  },

  async command(lode, form, { folder }) {
    const path = join(folder, 'table.csv');
    await lode('query', 'sort_by(.token)', ...slurpOf(form), '--output', path);
    expectRecords(await readCsv(path), SORTED);
  },
};
