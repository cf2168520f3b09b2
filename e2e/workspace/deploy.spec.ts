import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_APP } from '../support/app-server.ts';
import { expect, openJson, openTab, test } from '../support/index.ts';
import { bookmark, expectBookmarks, FRUIT, listed, noteBox, press, select, tabCount } from './screen.ts';
import { blockStorage, storedWorkspace } from './storage.ts';
import { runningHubs } from './tab-faults.ts';
import { withEachHub } from './with-each-hub.ts';

function edit(file: string, pattern: RegExp, replacement: string): void {
  const text = readFileSync(file, 'utf8');
  expect(text).toMatch(pattern);
  writeFileSync(file, text.replace(pattern, replacement));
}

/** The build as a later release: every script has a new address, and the rows are stored in `format`. */
function release(name: string, format: number): string {
  const root = test.info().outputPath(name);
  cpSync(BUILT_APP, root, { recursive: true });
  renameSync(join(root, 'assets'), join(root, name));
  edit(join(root, 'index.html'), /\.\/assets\//g, `./${name}/`);
  const hub = readdirSync(join(root, name)).find((file) => /^hub-worker.*\.js$/.test(file));
  edit(join(root, name, hub), /version:1,expendable/, `version:${format},expendable`);
  return root;
}

withEachHub(() => {
  test('after a deploy two hubs converge, until the newer one changes the format', async ({ page: old, app }) => {
    await old.goto('./');
    await openJson(old, FRUIT);
    await select(old, 'apple');
    await press(old, 'Settings');
    await press(old, 'Close');

    app.root = release('second', 1);
    const young = await openTab(old, old.url());
    await expect(tabCount(old)).toHaveText('2 tabs');
    expect(await runningHubs(old)).toHaveLength(2);

    await test.step('both write at once, and neither overwrites the other', async () => {
      await select(young, 'apple');
      const unblock = await blockStorage(old);
      await noteBox(old).fill('Old');
      await noteBox(young).fill('Young');
      await bookmark(old, 'banana');
      await bookmark(young, 'cherry');
      await unblock();
      await expectBookmarks([old, young], ['cherry', 'banana']);
      for (const tab of [old, young]) await expect(listed(tab, 'Notes')).toHaveText([/^(Old \| Young|Young \| Old)\./]);
    });

    await test.step('the old tab must reload, and keeps what was typed', async () => {
      app.root = release('third', 2);
      await young.reload();
      await expect(old.getByRole('alert')).toContainText('This tab must reload');
      await noteBox(old).fill('Typed too late');
      await expect(noteBox(old)).toHaveAccessibleDescription(/^Not saved/);
      await expect(listed(young, 'Notes')).toHaveCount(1);
      await press(old, 'Reload');
      await expect(listed(young, 'Notes').first()).toHaveText('Typed too late.banana');
      await expectBookmarks([old, young], ['cherry', 'banana']);
    });

    await test.step('after a rollback, the newer format is left untouched', async () => {
      await young.close();
      await expect(tabCount(old)).toHaveText('1 tab');
      app.root = BUILT_APP;
      // A later release may also change the database's own layout.
      for (const layout of [1, 2]) {
        await old.reload();
        await expect(old.getByRole('alert').filter({ hasText: 'A newer Lode' })).toBeVisible();
        const stored = await storedWorkspace(old, layout);
        await openJson(old, FRUIT, `still-opens-${layout}.json`);
        await select(old, 'fig');
        await noteBox(old).fill('Never stored');
        await expect(noteBox(old)).toHaveAccessibleDescription(/^Not saved/);
        expect(await storedWorkspace(old)).toEqual(stored);
      }
    });
  });
});
