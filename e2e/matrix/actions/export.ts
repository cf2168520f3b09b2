import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LINES } from '../records.ts';
import type { Action } from '../types.ts';
import { download, expectSameLines, onEach } from './support.ts';

function expectAllRecords(path: string): void {
  const lines = JSON.parse(readFileSync(path, 'utf8')).map((record) => JSON.stringify(record));
  expectSameLines(lines, LINES);
}

/** The whole document, as JSON. The filter and the table export JSON Lines and CSV. */
export const exportAll: Action = {
  async app(tab) {
    expectAllRecords(await download(tab, 'JSON', 'Whole document'));
  },

  async command(lode, form, { folder }) {
    const path = join(folder, 'export.json');
    await lode('query', onEach(form, '.'), '--output', path);
    expectAllRecords(path);
  },
};
