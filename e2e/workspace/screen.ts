// The workspace's parts of the page, and what a user does with them.
import { expect, type Page } from '@playwright/test';

export const FRUIT = { apple: 1, banana: 2, cherry: 3, date: 4, elder: 5, fig: 6 };

export const listed = (tab: Page, list: 'Bookmarks' | 'Notes' | 'Saved queries') =>
  tab.getByRole('list', { name: list }).getByRole('listitem');
export const documentsOf = (tab: Page) => tab.getByRole('navigation', { name: 'Documents' }).getByRole('listitem');
export const selectedRow = (tab: Page) => tab.getByRole('treeitem', { selected: true });
export const noteBox = (tab: Page) => tab.getByRole('textbox', { name: 'Note' });
export const rivalText = (tab: Page) => tab.getByRole('figure', { name: 'Also written here' });
export const tabCount = (tab: Page) => tab.getByRole('button', { name: /^\d+ tabs?/ });
export const press = (tab: Page, name: string) => tab.getByRole('button', { name, exact: true }).click();

export async function select(tab: Page, key: string): Promise<void> {
  await tab.getByRole('treeitem', { name: key }).click();
  await expect(tab.getByRole('complementary', { name: 'Inspector' })).toContainText(`.${key}`);
}

export async function bookmark(tab: Page, key: string): Promise<void> {
  await select(tab, key);
  await press(tab, 'Bookmark');
}

export async function writeNote(tab: Page, text: string): Promise<void> {
  await noteBox(tab).fill(text);
  await expect(noteBox(tab)).toHaveAccessibleDescription('Saved');
}

/** The latest first. */
export async function expectBookmarks(tabs: Page[], keys: string[]): Promise<void> {
  for (const tab of tabs) await expect(listed(tab, 'Bookmarks')).toHaveText(keys.map((key) => `.${key}`));
}
