import { expect } from '../../support/index.ts';
import { inspectedValue, searchPanelOf, search as typeSearch } from '../../views/screen.ts';
import { FOUND, NEEDLE } from '../records.ts';
import type { Action } from '../types.ts';
import { counted, expectSameLines, linesOf } from './support.ts';

export const search: Action = {
  async app(tab) {
    const panel = searchPanelOf(tab);
    const { id, note } = FOUND.at(-1);
    await typeSearch(tab, NEEDLE);
    await expect(panel.getByRole('status').first()).toHaveText(`${counted(FOUND.length)} matches`);
    await panel.getByRole('button', { name: 'Previous match' }).click();
    await expect(tab.getByRole('navigation', { name: 'Path' })).toContainText(`${id}note`);
    await expect(inspectedValue(tab)).toHaveText(note);
    await panel.getByRole('button', { name: 'Close the search' }).click();
  },

  async command(lode) {
    const paths = FOUND.map(({ id }) => `.[${id}].note`);
    expectSameLines(linesOf(await lode('search', NEEDLE)), paths);
  },

  async api(document) {
    const found = [];
    for await (const { path } of document.search(NEEDLE)) found.push(path.join('/'));
    const paths = FOUND.map(({ id }) => `${id}/note`);
    expectSameLines(found, paths);
  },
};
