import { launchFirefox } from '../drivers/puppeteer.ts';
import { expect, test } from '../support/index.ts';

/** Firefox's own limits are 30 s each. */
const IMPATIENT = { 'dom.serviceWorkers.idle_timeout': 10_000, 'dom.serviceWorkers.idle_extended_timeout': 1000 };
const ANSWER_MS = 14_000;

test('a fetch through the service worker outlasts the time that Firefox gives it', async ({ app }, testInfo) => {
  const start = 'x'.repeat(3_000_000);
  app.route('late-headers', (_, response) => setTimeout(() => response.end('end'), ANSWER_MS));
  app.route('late-body', (_, response) =>
    response.write(start, () => setTimeout(() => response.end('end'), ANSWER_MS)),
  );
  const browser = await launchFirefox({ downloads: testInfo.outputDir }, IMPATIENT);
  try {
    const page = await browser.newPage();
    await page.goto(app.url);
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
    const lengths = await page.evaluate(() =>
      Promise.all(['late-headers', 'late-body'].map(async (path) => (await (await fetch(path)).text()).length)),
    );
    expect(lengths).toEqual([3, start.length + 3]);
  } finally {
    await browser.close();
  }
});
