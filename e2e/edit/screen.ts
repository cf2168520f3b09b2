import type { Page } from '@playwright/test';
import { expect } from '../support/index.ts';
import { goTo } from '../views/screen.ts';

export const editorOf = (page: Page) => page.getByRole('dialog', { name: 'Edit', exact: true });
export const fieldOf = (page: Page) => editorOf(page).locator('textarea');
export const editBarOf = (page: Page) => page.getByRole('region', { name: 'Edits' });
export const expectChanges = (page: Page, text: string) => expect(editBarOf(page).locator('p')).toContainText(text);

/** Puts a text into the editor that is opening, and applies it. */
export async function applyText(page: Page, text: string): Promise<void> {
  await fieldOf(page).fill(text);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(editorOf(page)).toBeHidden();
}

/** By keyboard, from the tree. */
export async function setValue(page: Page, path: string, json: string): Promise<void> {
  await goTo(page, path);
  await page.keyboard.press('F2');
  await applyText(page, json);
}
