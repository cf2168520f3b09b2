import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { EARTHQUAKES } from '../views/screen.ts';

export const QUAKES = JSON.parse(readFileSync(EARTHQUAKES, 'utf8')).features;

export const editorOf = (page: Page) => page.locator('.cm-content');
export const resultBarOf = (page: Page) => page.getByRole('region', { name: 'Query' });

export async function runFilter(page: Page, program: string): Promise<void> {
  await page.getByRole('button', { name: 'jq', exact: true }).click();
  await editorOf(page).fill(program);
  await editorOf(page).press('Enter');
}
