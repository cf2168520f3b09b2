import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { changesOf, comparisonOf, expectCounts, pickBy } from '../../compare/screen.ts';
import { expect } from '../../support/index.ts';
import { treeOf } from '../../views/screen.ts';
import { LINES, RECORDS } from '../records.ts';
import type { Rig } from '../rig.ts';
import { withNonFinite } from '../spelling.ts';
import type { Action, Form } from '../types.ts';
import { counted, linesOf } from './support.ts';

const [ADDED, CHANGED] = [30_000, 60_001];
const GONE = { id: -1 };
const CHANGES = [
  { op: 'add', key: ADDED, new: RECORDS[ADDED] },
  { op: 'remove', key: GONE.id, old: GONE },
  { op: 'replace', key: CHANGED, old: 'earlier', new: RECORDS[CHANGED].token },
];

/** Plain JSON, from which three changes lead to the records of every form. */
function earlierFile({ name, root }: Form, { folder }: Rig): string {
  // A query prints NaN as null, but to a comparison the two differ.
  const isNonFinite = name.includes('NaN');
  const path = join(folder, `${isNonFinite ? 'non-finite' : 'earlier'}.${root === 'array' ? 'json' : 'jsonl'}`);
  if (existsSync(path)) return path;
  const lines = LINES.with(CHANGED, JSON.stringify({ ...RECORDS[CHANGED], token: 'earlier' })).with(
    ADDED,
    JSON.stringify(GONE),
  );
  const text = root === 'array' ? `[${lines}]` : lines.join('\n');
  writeFileSync(path, isNonFinite ? withNonFinite(text) : text);
  return path;
}

function expectChanges(changes: { op: string }[]): void {
  expect(changes.length).toBe(CHANGES.length);
  expect(changes.toSorted((a, b) => a.op.localeCompare(b.op))).toMatchObject(CHANGES);
}

export const compare: Action = {
  async app(tab, form, rig) {
    await treeOf(tab).press('d');
    await pickBy(tab, 'Pick a file…', earlierFile(form, rig));
    await expectCounts(tab, `1 added 1 removed 1 changed ${counted(LINES.length - 2)} unchanged by .id`);
    await expect(changesOf(tab)).toContainText(RECORDS[CHANGED].token);
    await expect(comparisonOf(tab).getByText('Only what could be read')).toHaveCount(form.problems > 0 ? 1 : 0);
    await tab.getByRole('button', { name: 'Close the comparison' }).click();
    await expect(comparisonOf(tab)).toBeHidden();
  },

  async command(lode, form, rig) {
    const printed = await lode('diff', earlierFile(form, rig), '--key', '.id', '--format', 'jsonl');
    expectChanges(linesOf(printed).map((line) => JSON.parse(line)));
  },

  async api(document, form, rig) {
    const earlier = await (await import('lode-json')).open(earlierFile(form, rig));
    const changes = [];
    try {
      for await (const change of earlier.diff(document, { key: '.id', allowDamage: form.problems > 0 }))
        changes.push(change);
    } finally {
      await earlier.close();
    }
    expectChanges(changes);
  },
};
