import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { DataHost } from '../../src/library/testing/data-host.ts';
import { test as base, expect } from '../support/index.ts';

export { faults } from '../../src/library/testing/data-host.ts';

export const test = base.extend<{ host: DataHost; folder: string }>({
  /** Serves a document from another origin than the app's. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  async host({}, use) {
    const host = new DataHost();
    host.publish('first');
    await host.start();
    await use(host);
    await host.stop();
  },

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  async folder({}, use) {
    const folder = await mkdtemp(join(tmpdir(), 'lode-files-'));
    await use(folder);
    await rm(folder, { recursive: true, force: true });
  },
});

export const linkTo = ({ url }: { url: string }) => `./?${new URLSearchParams({ url })}`;
export const statusBar = (tab: Page) => tab.getByRole('contentinfo');
export const main = (tab: Page) => tab.getByRole('main');
export const documents = (tab: Page) => tab.getByRole('navigation', { name: 'Documents' });
export const press = (tab: Page, name: string | RegExp) => tab.getByRole('button', { name, exact: true }).click();

export const expectRows = (tab: Page, text: string) => expect(tab.getByRole('tree')).toContainText(text);

/** The rows hold `text`, and are those of a whole document that no failure stands behind. */
export async function expectFresh(tab: Page, text: string): Promise<void> {
  await expectRows(tab, text);
  await expect(statusBar(tab).getByRole('status').first()).toHaveText(/^Indexed/);
}

export async function choose(tab: Page, action: string, name = 'data.json'): Promise<void> {
  await tab
    .getByRole('button', { name: `Actions for ${name}` })
    .last()
    .click();
  await tab.getByRole('menuitem', { name: action }).click();
}

/** A real drop, which unlike the file input gives the page a handle. */
export async function drop(tab: Page, path: string): Promise<void> {
  const session = await tab.context().newCDPSession(tab);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
  }
}

export async function keepNothing(tab: Page): Promise<void> {
  await press(tab, 'Settings');
  await tab.getByLabel('Keep picked files offline').selectOption('Never');
  await tab.keyboard.press('Escape');
}

export async function enterAddress(tab: Page, url: string, header?: string): Promise<void> {
  await press(tab, 'Open a link');
  const form = tab.getByRole('dialog');
  await form.getByLabel('Address', { exact: true }).fill(url);
  if (header) {
    await form.getByText('Send a header').click();
    await form.getByLabel('Request header').fill(header);
  }
  await form.getByRole('button', { name: 'Open' }).click();
}

/** The sizes of the library's files, largest first. */
export function storedSizes(tab: Page): Promise<number[]> {
  return tab.evaluate(async () => {
    const sizes: number[] = [];
    try {
      const root = await (await navigator.storage.getDirectory()).getDirectoryHandle('lode');
      for await (const file of (await root.getDirectoryHandle('library-1')).values()) {
        sizes.push(
          await file.getFile().then(
            ({ size }) => size,
            () => Number.NaN,
          ),
        );
      }
    } catch (error) {
      if (error.name !== 'NotFoundError') throw error;
    }
    return sizes.sort((a, b) => b - a);
  });
}

/** Every row of every database, and all of web storage, as text. */
export function storedText(tab: Page): Promise<string> {
  return tab.evaluate(async () => {
    const answer = (request) =>
      new Promise<IDBDatabase>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const stored: unknown[] = [{ ...localStorage }, { ...sessionStorage }];
    for (const { name } of await indexedDB.databases()) {
      const database = await answer(indexedDB.open(name));
      for (const store of database.objectStoreNames) {
        stored.push(await answer(database.transaction(store).objectStore(store).getAll()));
      }
      database.close();
    }
    return JSON.stringify(stored);
  });
}

export async function setQuota(tab: Page, quotaSize: number): Promise<void> {
  const session = await tab.context().newCDPSession(tab);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(tab.url()).origin, quotaSize });
}

/** Does to the library's files what the browser may do when the disk runs low. */
export async function evictFiles(tab: Page): Promise<void> {
  const session = await tab.context().newCDPSession(tab);
  await session.send('Storage.clearDataForOrigin', { origin: new URL(tab.url()).origin, storageTypes: 'file_systems' });
}

/** A promise, and the function that resolves it. */
export function gate(): [Promise<void>, () => void] {
  let open = () => {};
  return [new Promise((resolve) => (open = resolve)), open];
}

/** The bytes that the library's one record names as its saved copy, as text. */
export function savedText(tab: Page): Promise<string | undefined> {
  return tab.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open('lode-library'));
    const [{ copy }] = await answer(database.transaction('records').objectStore('records').getAll());
    database.close();
    if (!copy) return undefined;
    const [folder, name] = copy.path.split('/');
    const root = await (await navigator.storage.getDirectory()).getDirectoryHandle('lode');
    const file = await (await (await root.getDirectoryHandle(folder)).getFileHandle(name)).getFile();
    return new TextDecoder().decode(await file.arrayBuffer());
  });
}
