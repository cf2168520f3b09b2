import type { Page } from '@playwright/test';
import { expect, openTab } from '../support/index.ts';
import {
  choose,
  documents,
  expectFresh,
  expectRows,
  faults,
  gate,
  linkTo,
  main,
  press,
  savedText,
  statusBar,
  storedSizes,
  test,
} from './support.ts';

const RECORDS = 20_000;

const untilHalfway = (tab: Page) =>
  expect(statusBar(tab).getByRole('progressbar', { name: 'Downloading' })).toHaveAttribute('aria-valuenow', '50');

test('rows appear during a download, which can be cancelled, or resumed by another tab', async ({ page, host }) => {
  host.publish('first', RECORDS);
  host.once.push(faults.stall(), faults.stall());
  await page.goto('./');
  await page.evaluate((link) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', link);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, host.url);
  await untilHalfway(page);
  await expectRows(page, 'first');
  await expect(documents(page)).toContainText('downloading 50%');

  await press(page, 'Cancel');
  await expect(main(page)).toContainText('The download was cancelled.');
  await expect.poll(() => storedSizes(page)).toEqual([]);

  await press(page, 'Try again');
  await untilHalfway(page);
  const tab = await openTab(page, linkTo(host));
  await untilHalfway(tab);
  await expectRows(tab, 'first');
  await page.close();
  await expectFresh(tab, 'first');
  expect(host.statuses).toEqual([200, 200, 206]);
  expect(await savedText(tab)).toBe(String(host.body));
});

test('a tab that is slow to go to sleep leaves its download to be resumed', async ({ page, host }) => {
  host.publish('first', RECORDS);
  host.once.push(faults.stall());
  await page.goto(linkTo(host));
  await untilHalfway(page);
  await page.evaluate(() => {
    // This comes after the tab has given up its jobs, and before it has ended their workers.
    const dawdle = () => {
      for (const end = performance.now() + 500; performance.now() < end; );
    };
    addEventListener('freeze', dawdle, { capture: true });
    document.dispatchEvent(new Event('freeze'));
  });
  await page.evaluate(() => document.dispatchEvent(new Event('resume')));
  await expectFresh(page, 'first');
  expect(host.statuses).toEqual([200, 206]);
});

test('a broken download resumes or restarts, and never mixes two versions', async ({ page, host }) => {
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');

  const cases = [
    { word: 'resumed', statuses: [200, 206] },
    { word: 'changed', statuses: [200, 200], changes: true },
    { word: 'unasked', statuses: [200, 206, 200], changes: true, ranges: 'blind' },
    { word: 'no-range', statuses: [200, 200], ranges: 'none' },
    { word: 'gzipped', statuses: [200, 200], gzip: true },
    // CORS hides Content-Range and Content-Encoding, and allows no If-Range.
    { word: 'hidden', statuses: [200, 206], cors: 'simple', validator: 'date' },
    { word: 'hidden-change', statuses: [200, 206, 200], changes: true, cors: 'simple', validator: 'date' },
    { word: 'hidden-gzip', statuses: [200, 416, 200], gzip: true, cors: 'simple', validator: 'date' },
  ];
  for (const { word, statuses, changes, ...settings } of cases) {
    await test.step(word, async () => {
      Object.assign(host, { ranges: 'sound', gzip: false }, settings).requests.length = 0;
      host.publish(changes ? word.toUpperCase() : word, RECORDS);
      const [halfway, cut] = gate();
      host.once.push(faults.cut(() => halfway));
      await choose(page, 'Refresh');
      await expect(statusBar(page)).toContainText(/Downloading data.json\d+ KB/);
      if (changes) host.publish(word, RECORDS);
      cut();
      await expectFresh(page, `"${word}"`);
      expect(host.statuses).toEqual(statuses);
      expect((await savedText(page)) === String(host.body)).toBe(true);
    });
  }

  await test.step('an unchanged document is known by its date where no condition may be sent', async () => {
    await expect.poll(() => storedSizes(page)).toHaveLength(2);
    await page.reload();
    await expectFresh(page, 'hidden-gzip');
    await expect(statusBar(page)).not.toContainText(' in ');
  });
});
