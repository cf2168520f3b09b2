import { expect, type Page } from '@playwright/test';
import { openFile } from '../support/index.ts';

export async function useEveryFeature(page: Page): Promise<void> {
  await openFile(page, { name: 'ores.json', contents: '[{"ore":"tin"}]' });
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('grid')).toContainText('tin');
}
