import { expect, type Locator, type Page } from '@playwright/test';

export const schemaDialogOf = (page: Page) => page.getByRole('dialog', { name: 'JSON Schema' });
export const panelOf = (page: Page) => page.getByRole('region', { name: 'Violations', exact: true });
export const rulesOf = (page: Page) => page.getByRole('listbox', { name: 'Rules' }).getByRole('option');
export const violationsOf = (page: Page) => page.getByRole('listbox', { name: 'Violations' }).getByRole('option');
export const schemaButtonOf = (page: Page) => page.getByRole('button', { name: /^Schema: / });
export const expectVerdict = (page: Page, text: string) =>
  expect(schemaButtonOf(page)).toHaveAccessibleName(`Schema: ${text}`);

export const openSchemaDialog = (page: Page) => page.getByRole('button', { name: 'Validate against a schema' }).click();
export const pressInDialog = (page: Page, name: string) =>
  schemaDialogOf(page).getByRole('button', { name, exact: true }).click();

/** To a document that has none. */
export async function giveSchema(page: Page, schema: unknown): Promise<void> {
  await openSchemaDialog(page);
  await schemaDialogOf(page).getByRole('textbox').fill(JSON.stringify(schema));
  await pressInDialog(page, 'Validate');
  await expect(schemaDialogOf(page)).toBeHidden();
}

/** From the open panel. Gives the toast that says so, which stays for as long as the pointer is on it. */
export async function removeSchema(page: Page): Promise<Locator> {
  await panelOf(page).getByRole('button', { name: 'Change the schema' }).click();
  await pressInDialog(page, 'Remove schema');
  const toast = page.locator('.toast', { hasText: 'Schema removed' });
  await toast.hover();
  return toast;
}
