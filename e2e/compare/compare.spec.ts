import { documents, keepNothing, press } from '../library/support.ts';
import { resultBarOf, runFilter } from '../query/box.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { expect, openFile, openJson, openTab, test } from '../support/index.ts';
import { inspectedValue } from '../views/screen.ts';
import { changesOf, comparisonOf, expectCounts, pickBy, selectedChange } from './screen.ts';

const note = (word: string) => `${'Dug by hand. '.repeat(40)}<b> ${word}</b>${' Sold by weight.'.repeat(40)}`;
const MONDAY = Array.from({ length: 5000 }, (_, id) => ({
  id,
  ore: 'tin',
  seen: 'Monday',
  ...(id === 4000 && { note: note('wet') }),
}));
const TUESDAY = [...MONDAY.filter(({ id }) => id !== 4500), { id: 9000, ore: 'gold' }]
  .map((record) => ({ ...record, seen: 'Tuesday', ...(record.id === 4000 && { note: note('dry') }) }))
  .reverse();
const COUNTS = '1 added 1 removed 1 changed 4,998 unchanged by .id';

test('two dumps are compared by key, read by keyboard, and their changes queried', async ({ page }) => {
  await page.goto('./');
  await openJson(page, MONDAY, 'monday.json');
  await openJson(page, TUESDAY, 'tuesday.json');
  await page.keyboard.press('d');
  await comparisonOf(page).getByRole('button', { name: 'monday.json' }).press('Enter');
  await expectCounts(page, '1 added 1 removed 4,999 changed 0 unchanged by .id');
  await press(page, 'Ignore .seen');
  await expectCounts(page, COUNTS);

  await test.step('the marked part of a long string is in view, and leads to its node and back', async () => {
    const mark = changesOf(page).locator('[data-side=new] mark');
    await expect(mark).toHaveText('dry');
    await expect(mark).toBeInViewport({ ratio: 1 });
    // The space before it is drawn before it.
    const gap = await mark.evaluate((element) => {
      const [text, last] = [element.previousSibling.firstChild.firstChild, new Range()];
      last.setStart(text, text.length - 1);
      last.setEnd(text, text.length);
      return element.getBoundingClientRect().left - last.getBoundingClientRect().right;
    });
    expect(Math.abs(gap)).toBeLessThan(1);
    await page.keyboard.press('Shift+N');
    await expect(comparisonOf(page)).toContainText('3 of 3');
    await mark.click();
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    const old = page.getByRole('dialog', { name: 'Changed' }).getByRole('region', { name: 'Old' });
    await expect(old.getByRole('figure')).toHaveText(note('wet'));
    await expectAccessible(page);
    await old.getByRole('button', { name: 'Show in the tree' }).click();
    await expect(page).toHaveTitle('monday.json · Lode');
    await expect(inspectedValue(page)).toHaveText(note('wet'));
    await page.goBack();
    await expect(selectedChange(page)).toContainText('<b> dry</b>');
  });

  await test.step('a reload and a second tab show the same', async () => {
    await expect(documents(page).getByText(/· saved /)).toHaveCount(2);
    await page.reload();
    await expectCounts(page, COUNTS);
    const second = await openTab(page, page.url());
    await expectCounts(second, COUNTS);
    await second.close();
  });

  await test.step('the changes are a document', async () => {
    await press(page, 'Open as a document');
    await expect(page).toHaveTitle('Changes from monday.json to tuesday.json · Lode');
    await page.reload();
    await runFilter(page, 'select(.op == "add") | .new.ore');
    await expect(resultBarOf(page)).toContainText('1 result');
    await expect(page.getByRole('main')).toContainText('"gold"');
  });
});

test('a side that is damaged says so, and so does one that has to be picked again', async ({ profile }) => {
  const old = { name: 'old.jsonl', contents: '{"id":1}\n{"id":\n{"id":2}\n' };
  let page = await profile.launch();
  await page.goto('./');
  await openFile(page, { name: 'new.jsonl', contents: '{"id": 1.0}\n{"id": 2}\n' });
  await expect(documents(page)).toContainText('· saved');
  await keepNothing(page);
  await page.keyboard.press('d');
  await pickBy(page, 'Pick a file…', old);
  await expect(comparisonOf(page)).toContainText('old.jsonl has 1 problem. Only what could be read of it is compared.');
  await expect(page.getByRole('heading', { name: 'No differences in what could be read' })).toBeVisible();
  await expect(documents(page)).toContainText('not kept offline');

  const link = page.url();
  page = await profile.launch();
  await page.goto(link);
  await expect(comparisonOf(page)).toContainText('old.jsonl was not kept offline');
  await pickBy(page, 'Pick it again', { ...old, contents: '{"id":1}\n{"id":2}\n{"id":3}\n' });
  await expect(changesOf(page)).toContainText(/Removed 2\s+\{id: 3\}/);
});

test.describe('on a phone, in the dark', () => {
  test.use({ colorScheme: 'dark', viewport: { width: 390, height: 844 }, hasTouch: true });

  test('rules are in a sheet, and thousands of unchanged records unfold', async ({ page }) => {
    const changed = [...MONDAY.slice(0, -1), { ...MONDAY[4999], ore: 'lead' }, { ore: 'salt' }];
    await page.goto('./');
    await openJson(page, changed, 'tuesday.json');
    await press(page, 'Sidebar');
    await press(page, 'Actions for tuesday.json');
    await page.getByRole('menuitem', { name: 'Compare with…' }).click();
    await pickBy(page, 'Pick a file…', { name: 'monday.json', contents: JSON.stringify(MONDAY) });
    await page.getByRole('button', { name: /^Rules/ }).click();
    const key = page.getByLabel('Match records by');
    await key.fill('.id[');
    await key.press('Enter');
    await expect(page.getByRole('dialog').getByRole('alert')).toBeVisible();
    await key.fill('.id');
    await key.press('Enter');
    await page.getByText('1 new record has no key').click();
    await expect(page.getByRole('dialog').getByText('.[5000]')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');

    await changesOf(page).getByText('4,999 unchanged items').click();
    await expect(changesOf(page).getByRole('treeitem').nth(1)).toContainText('{id: 0,');
    await press(page, 'Next change');
    await expect(selectedChange(page)).toHaveText(/Changed from ore\s+"tin".*to ore\s+"lead"/);
    await expect(selectedChange(page)).toBeInViewport();
    await expect(changesOf(page)).toContainText('{id: 4998,');
    await expectAccessible(page);
  });
});
