import { expect, openJson, openTab, test } from '../support/index.ts';
import { bookmark, documentsOf, expectBookmarks, FRUIT, listed, noteBox, tabCount, writeNote } from './screen.ts';
import { blockStorage } from './storage.ts';
import { crash, freeze, killHub } from './tab-faults.ts';
import { withEachHub } from './with-each-hub.ts';

withEachHub(({ prepare }) => {
  test('the workspace survives whatever dies', async ({ profile }) => {
    const first = await profile.launch();
    await prepare(first.context());
    await first.goto('./');
    await openJson(first, FRUIT, 'fruit.json');
    await bookmark(first, 'apple');
    const address = first.url();
    // In this order they are elected, so without `SharedWorker` each mishap takes the hub with it.
    const [second, third, last] = [
      await openTab(first, address),
      await openTab(first, address),
      await openTab(first, address),
    ];
    await expect(tabCount(last)).toHaveText('4 tabs');

    await test.step('the first tab closes', async () => {
      await first.close();
      await bookmark(last, 'banana');
      await expectBookmarks([second, third, last], ['banana', 'apple']);
      await expect(tabCount(last)).toHaveText('3 tabs');
    });

    await test.step('a tab crashes', async () => {
      await crash(second);
      await bookmark(last, 'cherry');
      await expectBookmarks([third, last], ['cherry', 'banana', 'apple']);
      await expect(tabCount(last)).toHaveText('2 tabs');
    });

    await test.step('a tab freezes, and catches up when it wakes', async () => {
      const wake = await freeze(third);
      await bookmark(last, 'date');
      await expectBookmarks([last], ['date', 'cherry', 'banana', 'apple']);
      await expect(tabCount(last)).toHaveText('1 tab');
      await wake();
      await expectBookmarks([third], ['date', 'cherry', 'banana', 'apple']);
    });

    await test.step('the hub is killed while it stores a note', async () => {
      const unblock = await blockStorage(third);
      await noteBox(last).fill('Ripe');
      await expect(noteBox(last)).toHaveAccessibleDescription('Saving…');
      await killHub(last);
      await unblock();
      for (const tab of [third, last]) await expect(listed(tab, 'Notes')).toHaveText(['Ripe.date']);
      await writeNote(last, 'Ripe in May');
    });

    await test.step('the browser restarts', async () => {
      await expect(documentsOf(last)).toContainText(/saved/i);
      const restarted = await profile.launch();
      await prepare(restarted.context());
      await restarted.goto(address);
      await expectBookmarks([restarted], ['date', 'cherry', 'banana', 'apple']);
      await expect(listed(restarted, 'Notes')).toHaveText(['Ripe in May.date']);
      await expect(restarted.getByRole('treeitem')).toHaveCount(6);
      await expect(tabCount(restarted)).toHaveText('1 tab');
    });
  });
});
