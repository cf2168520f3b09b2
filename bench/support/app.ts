// Drives the production app as a user would, and reads the times off its marks.
import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { editorOf } from '../../e2e/query/box.ts';
import { waitUntilOfflineReady } from '../../e2e/support/actions.ts';
import { BUILT_APP } from '../../e2e/support/app-server.ts';
import { search as typeSearch } from '../../e2e/views/screen.ts';
import type { Question } from '../questions.ts';
import { markTime, untilQuiet, type Visit, visit } from './browser.ts';

const now = (page: Page) => page.evaluate(() => performance.now());

/** Visits the app, once it has installed itself and is idle. */
export function visitApp<Result>(use: (visit: Visit) => Promise<Result>): Promise<Result> {
  return visit(BUILT_APP, async (visited) => {
    await waitUntilOfflineReady(visited.page);
    await untilQuiet(visited.browser);
    return use(visited);
  });
}

async function openingTimes(page: Page, start: number) {
  const [firstRows, indexed] = await Promise.all([
    markTime(page, 'lode:first-rows', start),
    markTime(page, 'lode:indexed', start),
  ]);
  return { firstRows: firstRows - start, ms: indexed - start };
}

/** The times from picking a file to its first rows, and to its whole index. */
export async function pick(page: Page, path: string) {
  await page.locator('input[type=file]').first().setInputFiles(path);
  return openingTimes(page, await page.evaluate(() => window.pickedAt));
}

/** Saves a copy of the open document, which must be too large to be kept unasked. */
export async function keepOffline({ browser, page }: Visit): Promise<void> {
  await untilQuiet(browser);
  await page.getByRole('button', { name: /^Actions for/ }).click();
  await page.getByRole('menuitem', { name: 'Keep offline' }).click();
  await markTime(page, 'lode:saved');
  await untilQuiet(browser);
}

/** Loads the app afresh with no document, and gives the times from a click on the saved one. */
export async function reopen({ browser, page }: Visit, name: string) {
  await page.goto(new URL('./', page.url()).href);
  await untilQuiet(browser);
  await page.getByRole('navigation', { name: 'Documents' }).getByText(name).click();
  return openingTimes(page, await markTime(page, 'lode:open-start'));
}

export async function topLevelRows(page: Page): Promise<number> {
  const row = page.locator('[role=treeitem][aria-level="1"]:not([aria-setsize="-1"])').first();
  return Number(await row.getAttribute('aria-setsize'));
}

export const longestTaskOf = (page: Page) => page.evaluate(() => window.longestTask);

/** Runs a program in the query box, and gives the time until its result is shown. */
export async function query({ browser, page }: Visit, { program, slurp }: Question['lode']): Promise<number> {
  await page.keyboard.press('ControlOrMeta+k');
  const editor = editorOf(page);
  if (slurp) await page.getByRole('button', { name: /slurp/i, pressed: false }).click();
  await editor.fill(program);
  await untilQuiet(browser);
  const before = await now(page);
  await editor.press('Enter');
  return (await markTime(page, 'lode:query-done', before)) - (await markTime(page, 'lode:query-start', before));
}

export async function search(page: Page, text: string): Promise<void> {
  const before = await now(page);
  await typeSearch(page, text);
  await markTime(page, 'lode:search-done', before);
}

/** The query's whole result, exported as JSON Lines. */
export async function resultText(page: Page): Promise<string> {
  await page.evaluate(() => Reflect.deleteProperty(window, 'showSaveFilePicker'));
  await page.getByRole('button', { name: 'Export' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Format').selectOption('JSON Lines');
  const download = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  return readFile(await (await download).path(), 'utf8');
}
