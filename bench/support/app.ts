// Drives the production app as a user would, and reads the times off its marks.
import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { editorOf } from '../../e2e/query/box.ts';
import { waitUntilOfflineReady } from '../../e2e/support/actions.ts';
import { BUILT_APP } from '../../e2e/support/app-server.ts';
import { search as typeSearch } from '../../e2e/views/screen.ts';
import type { Question } from '../questions.ts';
import { forgetTasks, markTime, pickFile, untilQuiet, type Visit, visit } from './browser.ts';

const now = (page: Page) => page.evaluate(() => performance.now());

/** Visits the app, once it has installed itself and is idle. */
export function visitApp<Result>(use: (visit: Visit) => Promise<Result>): Promise<Result> {
  return visit(BUILT_APP, async (visited) => {
    await waitUntilOfflineReady(visited.page);
    await untilQuiet(visited.browser);
    return use(visited);
  });
}

/** The times from the start of an opening to its first rows, and to its whole index. */
async function timeOpening(page: Page, open: () => Promise<void>, start: () => Promise<number>) {
  const marks = Promise.all([markTime(page, 'lode:first-rows'), markTime(page, 'lode:indexed')]);
  await forgetTasks(page);
  await open();
  const [firstRows, indexed] = await marks;
  const startedAt = await start();
  return { firstRows: firstRows - startedAt, ms: indexed - startedAt };
}

export function pick(page: Page, path: string) {
  return timeOpening(
    page,
    () => pickFile(page, path),
    () => page.evaluate(() => window.pickedAt),
  );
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
  const saved = page.getByRole('navigation', { name: 'Documents' }).getByText(name);
  await saved.hover();
  await untilQuiet(browser);
  return timeOpening(
    page,
    () => page.mouse.down().then(() => page.mouse.up()),
    () => markTime(page, 'lode:open-start'),
  );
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
