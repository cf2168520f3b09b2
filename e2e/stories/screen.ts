// Lode's parts of the page, and what a user does with them.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import type { Tab } from '../drivers/tab.ts';

export const TREE = 'main [role=tree]';
export const SELECTED_ROW = `${TREE} [aria-selected=true]`;
export const DOCUMENTS = 'nav[aria-label=Documents] li';
export const RESULT_BAR = '[aria-label=Query]';
export const STATUS_BAR = 'footer';
const DIALOG = 'dialog[open]';

export const formatCount = (count: number) => count.toLocaleString('en');

export function writeInput(name: string, contents: string | Uint8Array): string {
  const path = test.info().outputPath(name);
  writeFileSync(path, contents);
  return path;
}

const countMarks = (name: string) => performance.getEntriesByName(name).length;

export async function waitForMark(tab: Tab, name: string, times = 1): Promise<void> {
  await expect
    .poll(() => tab.evaluate(countMarks, name), { message: name, timeout: 60_000 })
    .toBeGreaterThanOrEqual(times);
}

export async function openFile(tab: Tab, path: string): Promise<void> {
  const before = await tab.evaluate(countMarks, 'lode:indexed');
  await tab.pickFile(path);
  await waitForMark(tab, 'lode:indexed', before + 1);
}

export async function waitUntilOfflineReady(tab: Tab): Promise<void> {
  await tab.waitFor('the service worker', () => navigator.serviceWorker.controller?.state === 'activated');
}

export const waitForFocus = (tab: Tab, selector: string) =>
  tab.waitFor(`the focus in ${selector}`, (selector) => document.activeElement?.closest(selector) != null, selector);

export const showView = (tab: Tab, view: 'Tree' | 'Table' | 'Profile') => tab.click('[role=tab]', view);

export async function goTo(tab: Tab, target: string): Promise<void> {
  await tab.press('g');
  await waitForFocus(tab, `${DIALOG} input`);
  await tab.type(target);
  await tab.press('Enter');
  await waitForFocus(tab, TREE);
}

export async function search(tab: Tab, text: string): Promise<void> {
  await tab.click('.query-modes button', 'Search');
  await tab.press('Control', 'a');
  await tab.type(text);
}

export async function runFilter(tab: Tab, program: string): Promise<void> {
  await tab.click('.query-modes button', 'jq');
  await tab.click('div.query-field');
  await tab.press('Control', 'a');
  // The space closes the list of completions, which would take the Enter.
  await tab.type(`${program} `);
  await tab.press('Enter');
}

/** Runs in the page. A toast is too brief to poll for, and only a paste may read the clipboard unasked. */
function listenToCopying(): void {
  const { dataset } = document.body;
  const toasts = document.querySelector('.toasts') as Element;
  Object.assign(dataset, { toast: '', pasted: '' });
  new MutationObserver((changes) => {
    for (const added of changes.flatMap(({ addedNodes }) => [...addedNodes])) dataset.toast = added.textContent ?? '';
  }).observe(toasts, { childList: true });
  addEventListener(
    'paste',
    (event) => {
      event.preventDefault();
      dataset.pasted = event.clipboardData?.getData('text/plain');
    },
    { once: true },
  );
}

/** Copies by `act`, and gives what Lode then says and what a paste holds. */
export async function copy(tab: Tab, act: () => Promise<void>): Promise<{ toast: string; text: string }> {
  await tab.evaluate(listenToCopying);
  await act();
  const toast = await tab.waitFor('a toast', () => document.body.dataset.toast);
  await tab.click('.query-modes button', 'Search');
  await tab.press('Control', 'v');
  const text = await tab.waitFor(`a paste after "${toast}"`, () => document.body.dataset.pasted);
  await tab.press('Escape');
  return { toast, text };
}

/** The path of a download, once it is whole. Browsers write beside it, and some hold its name by an empty file. */
export async function downloaded(folder: string, name: string): Promise<string> {
  const path = join(folder, name);
  await expect.poll(() => existsSync(path) && statSync(path).size > 0, { message: `the download ${name}` }).toBe(true);
  return path;
}

export async function exportAs(tab: Tab, format: string): Promise<void> {
  await tab.click('header button', 'Export');
  await tab.choose(DIALOG, format);
  await tab.click(`${DIALOG} button`, 'Export');
  await tab.waitFor('the export to end', (dialog) => !document.querySelector(dialog), DIALOG);
}

export const readText = (path: string) => readFileSync(path, 'utf8');
