import { expect, openJson, test, waitUntilOfflineReady } from '../support/index.ts';
import { treeOf } from '../views/screen.ts';
import { useEveryFeature } from './use-every-feature.ts';

/** What only some browsers have. */
const WITHOUT_EXTRAS = `
  for (const name of ['showOpenFilePicker', 'showSaveFilePicker', 'launchQueue', 'Notification', 'SharedWorker']) {
    delete globalThis[name];
  }
  delete globalThis.FileSystemFileHandle?.prototype.createSyncAccessHandle;
  delete globalThis.ServiceWorkerRegistration?.prototype.sync;
  delete globalThis.ServiceWorkerRegistration?.prototype.periodicSync;
  delete globalThis.StorageManager?.prototype.persist;
  globalThis.usualGetReader ??= ReadableStream.prototype.getReader;
  ReadableStream.prototype.getReader = function (options) {
    if (options?.mode) throw new TypeError('There are no BYOB readers here.');
    return usualGetReader.call(this);
  };
  delete globalThis.Navigator?.prototype.serviceWorker;`;

/** As on a page that is served over plain http. */
const WITHOUT_STORAGE = `
  for (const name of ['storage', 'locks', 'clipboard']) delete (globalThis.Navigator ?? WorkerNavigator).prototype[name];`;

test('every feature works offline on its first use, after one visit', async ({ page, app }) => {
  await page.goto('./');
  await waitUntilOfflineReady(page);
  await app.stop();
  await page.reload();
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await expect(treeOf(page)).toContainText('25,000 items');
  await useEveryFeature(page);
});

test('without the optional features of browsers, everything works and files are kept', async ({ page, app }) => {
  app.prefaceScripts(WITHOUT_EXTRAS);
  app.route('ores.json', (_, response) => response.end('["by address"]'));
  // Playwright takes a moment to start intercepting, so this listens from the start.
  const chooser = page.waitForEvent('filechooser');
  await page.goto('./?url=ores.json');
  await expect(treeOf(page)).toContainText('by address');
  await page.keyboard.press('ControlOrMeta+o');
  await chooser;
  await openJson(page, ['picked']);
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText(/ores.*saved.*data.*saved/);
  await page.reload();
  await expect(treeOf(page)).toContainText('picked');
  await useEveryFeature(page);
});

test('without file storage or locks either, everything works and nothing is called saved', async ({ page, app }) => {
  app.prefaceScripts(WITHOUT_EXTRAS + WITHOUT_STORAGE);
  await page.goto('./');
  await useEveryFeature(page);
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('not kept offline');
});
