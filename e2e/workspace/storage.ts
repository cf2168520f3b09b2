import type { Page } from '@playwright/test';

/** Keeps the workspace's database busy, so that the hub can store nothing until the returned function is called. */
export async function blockStorage(tab: Page): Promise<() => Promise<unknown>> {
  const block = await tab.evaluateHandle(async () => {
    const opening = indexedDB.open('lode-workspace');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const head = opening.result.transaction('head', 'readwrite').objectStore('head');
    const state = { lifted: false };
    const ask = () => new Promise((resolve) => head.get('head').addEventListener('success', resolve));
    await ask();
    void (async () => {
      while (!state.lifted) await ask();
      opening.result.close();
    })();
    return state;
  });
  return () => block.evaluate((state) => Object.assign(state, { lifted: true }));
}

/** All that the database holds. With `version`, it is first upgraded, as a later release might do. */
export function storedWorkspace(tab: Page, version?: number) {
  return tab.evaluate(async (version) => {
    const answer = (request) =>
      new Promise<IDBDatabase>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open('lode-workspace', version));
    const read = (store) => answer(database.transaction(store).objectStore(store).getAll());
    const stored = { version: database.version, head: await read('head'), rows: await read('rows') };
    database.close();
    return stored;
  }, version);
}
