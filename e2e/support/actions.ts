import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page, test } from '@playwright/test';

/** A path on disk, or a file made on the spot. */
export type TestFile = string | { name: string; contents: string | Uint8Array };

const countMarks = (page: Page, name: string) =>
  page.evaluate((mark) => performance.getEntriesByName(mark, 'mark').length, name);

/** Waits until the page has set the mark `times` times since it loaded. */
export async function waitForMark(page: Page, name: 'lode:first-rows' | 'lode:indexed', times = 1): Promise<void> {
  await expect
    .poll(() => countMarks(page, name), { message: `the mark ${name}`, intervals: [25, 50, 100], timeout: 60_000 })
    .toBeGreaterThanOrEqual(times);
}

/** Playwright hands bytes to the page at a few megabytes a second, and a path at once. */
const MOST_HANDED_BYTES = 2 ** 20;

function toPick(file: TestFile) {
  if (typeof file === 'string') return file;
  const buffer = Buffer.from(file.contents);
  if (buffer.length <= MOST_HANDED_BYTES) return { name: file.name, mimeType: '', buffer };
  const path = join(mkdtempSync(test.info().outputPath('picked-')), file.name);
  writeFileSync(path, buffer);
  return path;
}

/** Hands a file to the picker, and does not wait for it to open. */
export async function pickFile(page: Page, file: TestFile): Promise<void> {
  await page.locator('input[type=file]').first().setInputFiles(toPick(file));
}

/** Picks a file and waits until it is indexed. */
export async function openFile(page: Page, file: TestFile): Promise<void> {
  const before = await countMarks(page, 'lode:indexed');
  await pickFile(page, file);
  await waitForMark(page, 'lode:indexed', before + 1);
}

export function openJson(page: Page, value: unknown, name = 'data.json'): Promise<void> {
  return openFile(page, { name, contents: JSON.stringify(value) });
}

/** Opens the app in another tab of the same browser. */
export async function openTab(beside: Page, address = './'): Promise<Page> {
  const tab = await beside.context().newPage();
  await tab.goto(address);
  return tab;
}

/** Waits until the service worker has stored the app and controls the page. The server can be stopped after this. */
export async function waitUntilOfflineReady(page: Page): Promise<void> {
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), { intervals: [50], timeout: 60_000 })
    .toBe('activated');
}
