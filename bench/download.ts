import { createReadStream, statSync } from 'node:fs';
import { waitUntilOfflineReady } from '../e2e/support/actions.ts';
import { AppServer, BUILT_APP } from '../e2e/support/app-server.ts';
import { benchDocument } from './documents.ts';
import { markTime, untilQuiet, visit } from './support/browser.ts';
import { extraMemory } from './support/memory.ts';
import { judged, megabytes, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

/** Opens a document by its address, with the service worker in control: the download, the saved copy and the index. */
async function download(documentPath: string) {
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
      const memory = await extraMemory(browser, async () => {
        await field.press('Enter');
        await markTime(page, 'lode:indexed');
      });
      const ms = (await markTime(page, 'lode:indexed')) - (await markTime(page, 'lode:open-start'));
      return { figures: { memory, ms } };
    });
  } finally {
    await host.stop();
  }
}

export async function benchDownload({ rounds, saved }: Scale): Promise<void> {
  const { name, path } = benchDocument('dense', 'json', saved);
  const { lode } = await inTurn(rounds, { lode: () => download(path) });
  const print = printTable('Opening an address on loopback', [
    'Document',
    'Saved and indexed',
    'Extra memory (≤ 150 MB)',
  ]);
  print(name, time(lode.ms), judged(megabytes(lode.memory), !(lode.memory > 150)));
}
