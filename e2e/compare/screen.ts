import type { Page } from '@playwright/test';
import { expect, type TestFile } from '../support/index.ts';

export const comparisonOf = (tab: Page) => tab.getByRole('region', { name: 'Comparison' });
export const changesOf = (tab: Page) => tab.getByRole('tree', { name: 'Changes' });
export const selectedChange = (tab: Page) => changesOf(tab).getByRole('treeitem', { selected: true });
export const expectCounts = (tab: Page, counts: string) =>
  expect(comparisonOf(tab).getByRole('status').first()).toHaveText(`Records: ${counts}`, { timeout: 60_000 });

/** Answers the picker that a button opens. No test can work the native one, so the page falls back on its input. */
export async function pickBy(tab: Page, button: string, file: TestFile): Promise<void> {
  await tab.evaluate(() => delete window.showOpenFilePicker);
  const [chooser] = await Promise.all([
    tab.waitForEvent('filechooser'),
    tab.getByRole('button', { name: button }).click(),
  ]);
  await chooser.setFiles(
    typeof file === 'string' ? file : { name: file.name, mimeType: '', buffer: Buffer.from(file.contents) },
  );
}
