import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '../../support/index.ts';
import { expectVerdict, giveSchema, removeSchema, violationsOf } from '../../validate/screen.ts';
import { inspectedValue } from '../../views/screen.ts';
import { RECORDS } from '../records.ts';
import type { Action, Form } from '../types.ts';
import { linesOf } from './support.ts';

const MOST = 119_900;
/** A few dozen, from all over the file. */
const TOO_LARGE = RECORDS.filter(({ amount }) => amount > MOST);
const PATHS = TOO_LARGE.map(({ id }) => `.[${id}].amount`);

const RECORD = { type: 'object', required: ['id', 'note'], properties: { amount: { maximum: MOST } } };
const schemaFor = ({ root }: Form) => (root === 'array' ? { items: RECORD, minItems: RECORDS.length } : RECORD);

export const validate: Action = {
  async app(tab, form) {
    await giveSchema(tab, schemaFor(form));
    await expectVerdict(tab, `${PATHS.length} violations`);
    await tab.getByRole('listbox', { name: 'Violations' }).press('End');
    await expect(violationsOf(tab).last()).toContainText(PATHS.at(-1));
    await expect(tab.getByRole('treeitem', { selected: true })).toHaveAccessibleDescription(/^1 violation: /);
    await expect.poll(async () => Number(await inspectedValue(tab).textContent())).toBe(TOO_LARGE.at(-1).amount);
    await (await removeSchema(tab)).getByRole('button', { name: 'Dismiss' }).click();
  },

  async command(lode, form, rig) {
    const schema = join(rig.folder, `${form.root}.schema.json`);
    writeFileSync(schema, JSON.stringify(schemaFor(form)));
    const printed = linesOf(await lode('check', '--schema', schema)).slice(form.problems);
    expect(printed.map((line) => /:\d+:\d+: (\S+): Must be at most/.exec(line)?.[1])).toEqual(PATHS);
  },

  async api(document, form) {
    const found = [];
    for await (const { path, keyword } of document.validate(schemaFor(form))) found.push([keyword, ...path]);
    expect(found).toEqual(TOO_LARGE.map(({ id }) => ['maximum', id, 'amount']));
  },
};
