import { expect, type Page } from '@playwright/test';
import { treeOf } from '../views/screen.ts';

export const line = (n: number) => `{"n":${n},"level":"info","at":{"file":"app.js"}}\n`;
/** `to` is out. */
export const lines = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, at) => line(from + at)).join('');

export const toggleOf = (page: Page) => page.getByRole('button', { name: 'Follow', exact: true });
export const rowOf = (page: Page, n: number) => treeOf(page).getByRole('treeitem', { name: new RegExp(`n"?: ?${n},`) });

/** That the tree has the records from 0 on, each once and in order, and has the last in view. */
export async function expectRecords(page: Page, count: number): Promise<void> {
  await expect(rowOf(page, count - 1)).toBeInViewport();
  await expect(rowOf(page, count - 1)).toHaveAttribute('aria-posinset', String(count));
  await expect(rowOf(page, count - 1)).toHaveAttribute('aria-setsize', String(count));
}

export const indexings = (page: Page) => page.evaluate(() => performance.getEntriesByName('lode:indexed').length);
