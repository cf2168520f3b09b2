import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';

export const EARTHQUAKES = fileURLToPath(
  new URL('../../node_modules/vega-datasets/data/earthquakes.json', import.meta.url),
);

export const treeOf = (page: Page) => page.getByRole('main').getByRole('tree');
export const selectedRow = (page: Page) => treeOf(page).getByRole('treeitem', { selected: true });
export const inspectorOf = (page: Page) => page.getByRole('complementary', { name: 'Inspector' });
export const inspectedValue = (page: Page) => inspectorOf(page).getByRole('figure', { name: 'Value' });
export const clipboardOf = (page: Page) => () => page.evaluate(() => navigator.clipboard.readText());

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** By keyboard, from the tree or the table. */
export async function goTo(page: Page, target: string): Promise<void> {
  await page.keyboard.press('g');
  await page.getByLabel('Path or index', { exact: true }).fill(target);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'Go to' }).waitFor({ state: 'detached' });
}

export const searchPanelOf = (page: Page) => page.getByRole('region', { name: 'Search results' });
export const matchesOf = (page: Page) => page.getByRole('listbox', { name: 'Matches' }).getByRole('option');

export async function search(page: Page, text: string): Promise<void> {
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  await page.getByRole('textbox', { name: 'Search, or a jq filter' }).fill(text);
}
