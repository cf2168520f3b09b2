import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { test } from '../drivers/fixtures.ts';
import { expect } from '../support/index.ts';
import { DOCUMENTS, downloaded, goTo, openFile, SELECTED_ROW, TREE, waitForFocus, writeInput } from './screen.ts';

const EDITOR = 'dialog[aria-label=Edit]';
const EDIT_BAR = '[aria-label=Edits]';

test('a value is changed in one tab, seen in another, and saved after a restart', async ({ user, downloads }) => {
  const lines = Array.from({ length: 60_000 }, (_, id) => `{"id": ${id}, "price": 1.50, "ore": "tin \\u00e9"}\r\n`);
  const path = writeInput('ores.jsonl.gz', gzipSync(lines.join('')));
  const first = await user.openTab();
  await openFile(first, path);
  const second = await user.openTab();
  await second.expectText('footer', /Indexed \d/);
  await waitForFocus(second, TREE);
  await goTo(second, '.[50000].ore');

  await goTo(first, '.[50000].ore');
  await first.press('Enter');
  await waitForFocus(first, `${EDITOR} textarea`);
  await first.type('zinc');
  await first.press('Enter');
  await first.expectText(SELECTED_ROW, '"zinc"');
  await second.expectText(SELECTED_ROW, '"zinc"');

  await goTo(first, '.[7]');
  await first.press('m');
  await first.click('[role=menuitem][data-danger=true]');
  await second.expectText(EDIT_BAR, '2 changes, not saved');
  await second.expectText('[aria-label=Inspector] .inspector-path', '.[49999].ore');

  await user.restartBrowser();
  const later = await user.openTab();
  await later.expectText(DOCUMENTS, 'unsaved edits');
  await openFile(later, path);
  await later.expectText(EDIT_BAR, '2 changes, not saved');
  await later.click(`${EDIT_BAR} button`, 'Save');
  await later.click('dialog[open] button', 'Save');
  const expected = lines.with(50_000, lines[50_000].replace('tin \\u00e9', 'zinc')).toSpliced(7, 1);
  const saved = gunzipSync(readFileSync(await downloaded(downloads, 'ores-edited.jsonl.gz')));
  expect(saved.equals(Buffer.from(expected.join('')))).toBe(true);
  await later.expectText(EDIT_BAR, 'saved as a new file');
});
