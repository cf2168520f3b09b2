import type { Page } from '@playwright/test';
import { type AppServer, expect, openTab, test } from '../support/index.ts';
import { documentsOf, press } from './screen.ts';
import { crash, freeze, hang } from './tab-faults.ts';
import { withEachHub } from './with-each-hub.ts';

const BODY = Buffer.from(JSON.stringify(Array.from({ length: 20_000 }, (_, id) => ({ id }))));
const LINK = './?url=slow.json';

/** Sends half of the body at once, and then a byte now and again, until `finished` is set. */
function serveSlowly(app: AppServer) {
  const download = { requests: 0, finished: false };
  app.route('slow.json', (request, response) => {
    if (request.headers['if-none-match']) return void response.writeHead(304).end();
    download.requests++;
    response.writeHead(200, { 'Content-Length': BODY.length, ETag: '"1"' });
    let sent = BODY.length >> 1;
    response.write(BODY.subarray(0, sent));
    const drip = setInterval(() => {
      if (!download.finished) return response.write(BODY.subarray(sent, ++sent));
      clearInterval(drip);
      response.end(BODY.subarray(sent));
    }, 50);
    response.on('close', () => clearInterval(drip));
  });
  return download;
}

async function openJobList(tab: Page) {
  await press(tab, '1 job');
  return tab.getByRole('dialog', { name: 'Running jobs' });
}

/** Opens the link, and waits until the tab is in line for the job. */
async function joinDownload(beside: Page): Promise<Page> {
  const tab = await openTab(beside, LINK);
  await expect(statusOf(tab)).toHaveText('Downloading slow.json');
  return tab;
}

const statusOf = (tab: Page) => tab.getByRole('contentinfo').getByRole('status').first();

/** The tab's pool takes calls and never answers, so an index that it begins stays under way. */
function stallPool() {
  globalThis.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      if (options?.name.startsWith('lode-engine')) this.postMessage = () => {};
    }
  };
}

withEachHub(() => {
  test('a download runs once, and passes from tab to tab as they die', async ({ page, app }) => {
    const download = serveSlowly(app);
    const tabs: Page[] = [];
    while (tabs.length < 5) tabs.push(await joinDownload(page));
    const [closing, crashing, freezing, hanging, last] = tabs;
    const job = await openJobList(last);
    await expect(job).toContainText('In another tab');
    await expect(job.getByRole('progressbar')).toHaveAttribute('aria-valuenow', '50');
    expect(download.requests).toBe(1);

    await closing.close();
    await expect.poll(() => download.requests).toBe(2);
    await crash(crashing);
    await expect.poll(() => download.requests).toBe(3);
    const wake = await freeze(freezing);
    await expect.poll(() => download.requests).toBe(4);
    const goOn = await hang(hanging);
    await expect.poll(() => download.requests).toBe(5);
    await expect(job).toContainText('In this tab');

    download.finished = true;
    await expect(statusOf(last)).toContainText('Indexed');
    await Promise.all([wake(), goOn()]);
    for (const tab of [freezing, hanging]) await expect(statusOf(tab)).toContainText('Indexed');
    expect(download.requests).toBe(5);
  });

  test('any tab can cancel a job, and an index is built once', async ({ page: stalled, app }) => {
    const download = serveSlowly(app);
    await stalled.addInitScript(stallPool);
    await stalled.goto(LINK);
    await expect(statusOf(stalled)).toHaveText('Downloading slow.json');
    const second = await joinDownload(stalled);
    await (await openJobList(second)).getByRole('button', { name: 'Cancel' }).click();
    for (const tab of [stalled, second]) await expect(tab.getByRole('main')).toContainText('cancelled');

    await second.close();
    download.finished = true;
    await press(stalled, 'Try again');
    await expect(documentsOf(stalled)).toContainText('indexing');
    const waiting = [await openTab(stalled, LINK), await openTab(stalled, LINK)];
    for (const tab of waiting) {
      await expect(tab.getByRole('treeitem').first()).toBeVisible();
      await expect(statusOf(tab)).toHaveText('Indexing slow.json');
      await expect(await openJobList(tab)).toContainText(/Indexing slow\.json.*In another tab/);
    }

    await stalled.close();
    for (const tab of waiting) await expect(statusOf(tab)).toContainText('Indexed');
    // Only the tab that built the index can say how long that took.
    const statuses = await Promise.all(waiting.map((tab) => statusOf(tab).innerText()));
    expect(statuses.filter((status) => status.includes(' in '))).toHaveLength(1);
  });
});
