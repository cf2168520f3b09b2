import { writeFileSync } from 'node:fs';
import { startServer } from '../../src/cli/testing/start-server.ts';
import { expect, openTab, test, waitForMark, waitUntilOfflineReady } from '../support/index.ts';

const serve = (...files) => startServer(process.execPath, ['dist/node/lode.js', ...files, '--port', '0', '--no-open']);
const row = (page, name) => page.getByRole('treeitem', { name }).first();

/** JSON Lines of about `megabytes`, whose last record differs from the rest. */
function writeLog(megabytes) {
  const path = test.info().outputPath('log.jsonl');
  const line = `${JSON.stringify({ level: 'routine', text: 'x'.repeat(72) })}\n`;
  writeFileSync(path, `${line.repeat(megabytes * 10_000)}{"level":"final"}\n`);
  return path;
}

async function drop(page, path) {
  const devTools = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devTools.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
  }
}

async function expectLastRecord(page) {
  await row(page, /routine/).click();
  await page.keyboard.press('End');
  await expect(row(page, /final/)).toBeVisible();
}

test('a dropped file shows at once, is there in a second tab, and outlasts the server', async ({ profile }) => {
  const server = await serve();
  try {
    const page = await profile.launch();
    await page.goto(server.address.href);
    await waitUntilOfflineReady(page);
    await page.evaluate(() => {
      const look = () => {
        window.sawProgress ||= document.querySelector('footer [role=progressbar]') !== null;
      };
      new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
    });

    await drop(page, writeLog(60));
    await waitForMark(page, 'lode:indexed');
    await waitForMark(page, 'lode:first-rows');
    expect(await page.evaluate(() => window.sawProgress)).toBe(true);
    await expectLastRecord(page);

    const second = await openTab(page, server.address.href);
    await expect(second.getByRole('navigation', { name: 'Documents' })).toContainText('log.jsonl');
    await expectLastRecord(second);
    await waitForMark(page, 'lode:saved');

    await server.stop();
    await expect(fetch(server.address)).rejects.toThrow();
    await page.reload();
    await expect(row(page, /final/)).toBeVisible();

    const afterRestart = await profile.launch();
    await afterRestart.goto(server.address.href);
    await afterRestart.getByRole('navigation', { name: 'Documents' }).getByText('log.jsonl').click();
    await expectLastRecord(afterRestart);
  } finally {
    await server.stop();
  }
});

test('a large file named to the command is read in place', async ({ page }) => {
  const server = await serve(writeLog(110));
  try {
    await page.goto(server.address.href);
    await waitForMark(page, 'lode:indexed');
    await expectLastRecord(page);
    const { usage } = await page.evaluate(() => navigator.storage.estimate());
    expect(usage).toBeLessThan(20e6);
  } finally {
    await server.stop();
  }
});
