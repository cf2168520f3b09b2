import { gzipSync } from 'node:zlib';
import { test } from '../drivers/fixtures.ts';
import { openFile, SELECTED_ROW, TREE, waitForFocus, writeInput } from './screen.ts';

const COMPARISON = '[aria-label=Comparison]';
/** So many that their keys go to temporary files. */
const COUNT = 400_000;

test('a packed dump is compared with the one before by key, and held to a schema', async ({ user }) => {
  const line = (id: number, stock = 1) => `{"id":${id},"stock":${stock}}\n`;
  const ids = Array.from({ length: COUNT }, (_, id) => id);
  const mixed = ids.map((at) => (at * 7919) % COUNT).filter((id) => id !== 5);
  const tab = await user.openTab();
  await openFile(tab, writeInput('monday.jsonl', ids.map((id) => line(id)).join('')));
  const tuesday = mixed.map((id) => line(id, id === 300_000 ? -77 : 1)).join('');
  await openFile(tab, writeInput('tuesday.jsonl.gz', gzipSync(tuesday)));

  await waitForFocus(tab, TREE);
  await tab.press('d');
  await tab.click(`${COMPARISON} button`, 'monday.jsonl');
  await tab.expectText(`${COMPARISON} [role=status]`, '0 added 1 removed 1 changed 399,998 unchanged by .id');
  await tab.expectText('[aria-label=Changes]', '-77');
  await tab.click('button', 'Close the comparison');

  await tab.click('button', 'Validate against a schema');
  await tab.click('dialog[open] textarea');
  await tab.type('{"properties":{"stock":{"minimum":0}}}');
  await tab.click('dialog[open] button', 'Validate');
  await tab.click('[aria-label=Violations] [role=listbox][aria-label=Violations] [role=option]');
  await tab.expectText(SELECTED_ROW, /stock\s+-77/);
  await tab.expectText('[aria-label="Violations here"]', 'at least 0');
});
