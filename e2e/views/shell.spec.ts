import { expect, openFile, openTab, test, waitForMark } from '../support/index.ts';
import { EARTHQUAKES, goTo, inspectorOf, press, selectedRow, treeOf } from './screen.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ page }) => page.goto('./'));

test('a document opens from the sample, a paste and a drop', async ({ page }) => {
  const rows = treeOf(page).getByRole('treeitem');
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await expect(rows.last()).toHaveText(/^orders.*25,000 items/);
  await waitForMark(page, 'lode:first-rows');

  await page.evaluate(() => navigator.clipboard.writeText('{"pasted": true}'));
  await press(page, 'ControlOrMeta+v');
  await expect(rows).toHaveText([/^pasted\s+true/]);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['{"line":1}\n{"line":2}\n'], 'dropped.jsonl'));
    return transfer;
  });
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(rows).toHaveText([/\{line: 1\}/, /\{line: 2\}/]);
  await expect(page.getByText('Drop to open')).toBeHidden();
  await waitForMark(page, 'lode:first-rows', 3);
});

test('back and forward retrace steps, and a link restores view, path and query', async ({ page }) => {
  const crumbs = (tab) => tab.getByRole('navigation', { name: 'Path' }).getByRole('button');
  await openFile(page, EARTHQUAKES);
  await expect(treeOf(page)).toBeFocused();
  await goTo(page, '.features[900].id');
  await goTo(page, '.metadata.count');
  await press(page, 't');
  await expect(page.getByRole('grid')).toBeFocused();

  await page.goBack();
  await expect(selectedRow(page)).toHaveText(/^count\s+1707/);
  await page.goBack();
  await expect(crumbs(page)).toHaveText(['root', 'features', '900', 'id']);
  await expect(selectedRow(page)).toBeInViewport();
  await page.goForward();
  await expect(crumbs(page)).toHaveText(['root', 'metadata', 'count']);

  await page.reload();
  await expect(selectedRow(page)).toHaveText(/^count\s+1707/);
  await expect(treeOf(page).getByRole('treeitem', { name: /^features/, expanded: true })).toBeVisible();

  const link = new URL(page.url());
  const doc = new URLSearchParams(link.hash.slice(1)).get('doc');
  link.hash = `${new URLSearchParams({ doc, view: 'table', path: '[1200,"mag"]', query: '.features | map(.properties)' })}`;
  const tab = await openTab(page, link.href);
  await expect(tab.getByRole('row', { selected: true }).getByRole('rowheader')).toHaveText('1200');
  await expect(inspectorOf(tab)).toContainText('.[1200].mag');

  link.hash = `doc=${doc}&view=nonsense&path=["features","gone"]`;
  await tab.goto(link.href);
  await expect(tab.getByRole('navigation', { name: 'Path' })).toContainText('has no .gone');
});

test('? lists the shortcuts, and the panes follow the keyboard', async ({ page }) => {
  await openFile(page, EARTHQUAKES);
  await expect(treeOf(page)).toBeFocused();
  await press(page, '?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Go to a path or index');
  await press(page, 'Escape');
  await expect(treeOf(page)).toBeFocused();

  await press(page, '[');
  await expect(page.getByRole('navigation', { name: 'Documents' })).toBeHidden();
  await page.getByRole('separator', { name: 'Resize the inspector' }).press('ArrowLeft');
  await page.reload();
  await expect(inspectorOf(page)).toHaveCSS('width', '356px');
  await expect(page.getByRole('navigation', { name: 'Documents' })).toBeHidden();
  await press(page, ']');
  await expect(inspectorOf(page)).toBeHidden();
});
