import { expect } from '../../support/index.ts';
import { goTo, inspectedValue, selectedRow, treeOf } from '../../views/screen.ts';
import { RECORDS } from '../records.ts';
import type { Action } from '../types.ts';
import { slurpOf } from './support.ts';

const INDEX = RECORDS.length - 1;
const LAST = RECORDS[INDEX];

export const lastRecord: Action = {
  async app(tab) {
    await treeOf(tab).focus();
    await goTo(tab, '-1');
    await expect(selectedRow(tab)).toHaveText(new RegExp(`^${INDEX}\\b`));
    await expect(inspectedValue(tab)).toContainText(LAST.token);
    expect(JSON.parse(await inspectedValue(tab).textContent())).toEqual(LAST);
  },

  async command(lode, form) {
    expect(JSON.parse(await lode('query', '[length, .[-1]]', ...slurpOf(form)))).toEqual([RECORDS.length, LAST]);
  },

  async api(document, form) {
    expect(await document.node()).toMatchObject({ kind: form.root, childCount: RECORDS.length });
    expect(await document.get([INDEX])).toEqual(LAST);
  },
};
