import { createReadStream, statSync } from 'node:fs';
import { waitUntilOfflineReady } from '../e2e/support/actions.ts';
import { AppServer, BUILT_APP } from '../e2e/support/app-server.ts';
import { markTime, untilQuiet, visit } from './support/browser.ts';
import { extraMemory } from './support/memory.ts';

/** Opens a document by its address, with the service worker in control: the download, the saved copy and the index. */
export async function benchDownload(documentPath: string): Promise<{ extraMb: number; ms: number }> {
  const host = new AppServer();
  host.route('document.json', (_, response) => {
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Content-Length': statSync(documentPath).size });
    createReadStream(documentPath, { highWaterMark: 1 << 20 }).pipe(response);
  });
  await host.start();
  try {
    return await visit(BUILT_APP, async ({ browser, page }) => {
      await waitUntilOfflineReady(page);
      const field = page.getByLabel('Address', { exact: true });
      await field.fill(`${host.url}document.json`);
      await untilQuiet(browser);
      const extraMb = await extraMemory(browser, async () => {
        await field.press('Enter');
        await markTime(page, 'lode:indexed');
      });
      return { extraMb, ms: (await markTime(page, 'lode:indexed')) - (await markTime(page, 'lode:open-start')) };
    });
  } finally {
    await host.stop();
  }
}
