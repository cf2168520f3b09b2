import AxeBuilder from '@axe-core/playwright';
import { resultBarOf, runFilter } from '../query/box.ts';
import { expect, openFile, pickFile, test } from '../support/index.ts';
import { matchesOf, search, treeOf } from './screen.ts';

const DAMAGED = '{"ore":"tin","t":3,"at":{"open":true}}\n{"ore":\n{"ore":"tin","t":null,"web":"https://example.com"}\n';

const SCREENS = {
  'light, on a desktop': { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
  'dark, on a phone': { colorScheme: 'dark', viewport: { width: 390, height: 844 }, hasTouch: true },
};

for (const [name, screen] of Object.entries(SCREENS)) {
  test.describe(name, () => {
    test.use(screen);

    test('axe finds no violation in any view', async ({ page }) => {
      const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
      async function check(state, sign) {
        await expect(sign).toBeVisible();
        const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
        const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
        expect.soft(found, state).toEqual([]);
        if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name} ${state}.png` });
      }
      async function checkDialog(button, sign = page.getByRole('dialog').last()) {
        await press(button);
        await check(button, sign);
        await page.keyboard.press('Escape');
      }

      await page.goto('./');
      await pickFile(page, { name: 'page.json', contents: '<!doctype html>' });
      await check('welcome and refusal', page.getByRole('alert'));
      await openFile(page, { name: 'ores.jsonl', contents: DAMAGED });
      await search(page, 'tin');
      await matchesOf(page).first().click();
      await check('tree and search', treeOf(page).getByRole('treeitem', { selected: true }).locator('mark'));
      await press('Close the search');
      await checkDialog('1 problem', page.getByRole('region', { name: 'Raw text' }).locator('mark'));
      await press('Dismiss');
      await page.getByRole('tab', { name: 'Profile' }).click();
      await check('profile', page.getByRole('list', { name: 'Fields' }));
      await page.getByRole('tab', { name: 'Table' }).click();
      await runFilter(page, '{ore, t}');
      await expect(resultBarOf(page)).toContainText('2 results');
      await check('table and query', page.getByRole('gridcell').first());
      await checkDialog('Export');
      await checkDialog('Settings');
      if (!screen.hasTouch) await checkDialog('Keyboard shortcuts');
      if (screen.hasTouch) await checkDialog('Inspector');
      if (screen.hasTouch) await press('Sidebar');
      await check('documents', page.getByRole('navigation', { name: 'Documents' }));
      await checkDialog('Library', page.getByRole('dialog', { name: 'Library' }));
    });
  });
}
