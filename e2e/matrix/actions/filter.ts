import { readFileSync } from 'node:fs';
import { resultBarOf, runFilter } from '../../query/box.ts';
import { expect } from '../../support/index.ts';
import { FILTER, FILTERED } from '../records.ts';
import type { Action } from '../types.ts';
import { counted, download, expectRecords, linesOf, onEach } from './support.ts';

export const filter: Action = {
  async app(tab, form) {
    await runFilter(tab, onEach(form, FILTER));
    await expect(resultBarOf(tab)).toContainText(`${counted(FILTERED.length)} results in`);
    expectRecords(linesOf(readFileSync(await download(tab, 'JSON Lines', 'Whole result'), 'utf8')), FILTERED);
    await resultBarOf(tab).getByRole('button', { name: 'Back to the document' }).click();
  },

  async command(lode, form) {
    expectRecords(linesOf(await lode('query', onEach(form, FILTER))), FILTERED);
  },

  async api(document, form) {
    const results = [];
    for await (const result of document.query(onEach(form, FILTER))) results.push(JSON.stringify(result));
    expectRecords(results, FILTERED);
  },
};
