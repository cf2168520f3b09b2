import { expect, openJson, openTab, test } from '../support/index.ts';
import {
  bookmark,
  documentsOf,
  expectBookmarks,
  FRUIT,
  listed,
  noteBox,
  press,
  rivalText,
  select,
  selectedRow,
  tabCount,
  writeNote,
} from './screen.ts';
import { blockStorage } from './storage.ts';
import { runningHubs } from './tab-faults.ts';
import { withEachHub } from './with-each-hub.ts';

withEachHub(({ kind }) => {
  test('tabs share one workspace, and each keeps its own place', async ({ page: first, context }) => {
    await first.goto('./');
    await openJson(first, FRUIT, 'fruit.json');
    await select(first, 'cherry');
    const [second] = await Promise.all([context.waitForEvent('page'), press(first, 'Open in new tab')]);

    await test.step('a node opens in a new tab, on the same hub', async () => {
      await expect(selectedRow(second)).toContainText('cherry');
      await expect(documentsOf(second)).toHaveText([/^fruit\.json/]);
      await expect(tabCount(first)).toHaveText('2 tabs');
      expect(await runningHubs(first)).toMatchObject([{ kind }]);
    });

    await test.step('bookmarks and notes are shared, and their removal can be undone', async () => {
      await bookmark(first, 'apple');
      await writeNote(second, 'Sour');
      await expectBookmarks([first, second], ['apple']);
      await expect(listed(first, 'Notes')).toHaveText(['Sour.cherry']);
      for (const [list, name] of [
        ['Bookmarks', 'bookmark .apple'],
        ['Notes', 'note Sour'],
      ] as const) {
        await press(second, `Remove ${name}`);
        await expect(listed(first, list)).toHaveCount(0);
        await press(second, 'Undo');
        await expect(listed(first, list)).toHaveCount(1);
      }
    });

    await test.step('two edits of one note both stay', async () => {
      await listed(first, 'Notes').getByRole('button').first().click();
      await expect(noteBox(first)).toHaveValue('Sour');
      const unblock = await blockStorage(first);
      await noteBox(first).fill('Sour, says the first');
      await noteBox(second).fill('Sweet, says the second');
      await expect(noteBox(second)).toHaveAccessibleDescription('Saving…');
      await unblock();
      await expect(rivalText(first)).toContainText('Sweet, says the second');
      await expect(rivalText(second)).toContainText('Sour, says the first');
      await press(second, 'Keep both');
      await expect(noteBox(first)).toHaveValue('Sweet, says the second\n\nSour, says the first');
      await expect(rivalText(first)).toBeHidden();
    });

    await test.step('the theme is shared', async () => {
      await press(second, 'Settings');
      await second.getByLabel('Theme').selectOption('dark');
      await expect(first.locator('html')).toHaveCSS('color-scheme', 'dark');
      await second.keyboard.press('Escape');
    });

    await test.step('the selection is each tab’s own, until tabs are linked', async () => {
      await select(first, 'fig');
      await second.reload();
      await expect(selectedRow(second)).toContainText('cherry');
      await tabCount(first).click();
      const popover = first.getByRole('dialog', { name: 'Open tabs' });
      await expect(popover.getByRole('listitem')).toHaveText(['fruit.jsontreeThis tab', 'fruit.jsontree']);
      await popover.getByRole('switch', { name: 'Link tabs' }).click();
      await expect(selectedRow(second)).toContainText('fig');
      await first.keyboard.press('Escape');
      await select(second, 'banana');
      await expect(selectedRow(first)).toContainText('banana');
    });

    await test.step('a tab is told when its document is removed', async () => {
      await press(second, 'Actions for fruit.json');
      await second.getByRole('menuitem', { name: 'Remove' }).click();
      await expect(first.getByRole('alert')).toContainText('fruit.json was removed in another tab.');
      await expect(listed(first, 'Bookmarks')).toHaveText(['.applefruit.json (not open)']);
    });
  });
});

test('without Web Locks, each tab has its own hub, and they converge', async ({ page: first, context }) => {
  await context.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'locks'));
  await first.goto('./');
  await openJson(first, FRUIT);
  const second = await openTab(first, first.url());
  await bookmark(first, 'apple');
  await bookmark(second, 'banana');
  await expectBookmarks([first, second], ['banana', 'apple']);
  expect(await runningHubs(first)).toHaveLength(2);
  await second.close();
  await expect(tabCount(first)).toHaveText('1 tab');
});
