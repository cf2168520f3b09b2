import type { Page } from '@playwright/test';
import { changesOf, comparisonOf } from '../compare/screen.ts';
import { expect, waitUntilOfflineReady } from '../support/index.ts';
import {
  choose,
  expectFresh,
  expectRows,
  faults,
  linkTo,
  press,
  statusBar,
  storedSizes,
  storedText,
  test,
} from './support.ts';
import { allow, backgroundEvents } from './worker-events.ts';

async function expectChange(tab: Page, from: string, to: string): Promise<void> {
  await press(tab, 'What changed');
  await expect(changesOf(tab)).toContainText(new RegExp(`Changed from word\\s+"${from}".*to word\\s+"${to}"`));
  await press(tab, 'Close the comparison');
}

test('an address keeps the copy before its last change, until that is dropped', async ({ profile, host }) => {
  const page = await profile.launch();
  const sizes: Record<string, number> = {};
  function publish(word: string) {
    host.publish(word, 1000);
    sizes[word] = host.body.length;
  }
  /** Indexes are far smaller. */
  const expectCopies = (...words: string[]) =>
    expect
      .poll(async () => (await storedSizes(page)).filter((size) => !(size < 10_000)))
      .toEqual(words.map((word) => sizes[word]));

  publish('tin');
  await page.goto(linkTo(host));
  await expectFresh(page, 'tin');
  await waitUntilOfflineReady(page);
  await choose(page, 'Keep the previous copy');
  await page.getByRole('button', { name: 'Actions for data.json' }).click();
  await expect(page.getByRole('menuitem', { name: 'Keep no previous copy' })).toBeVisible();
  await page.keyboard.press('Escape');

  await test.step('a change that keeps the size', async () => {
    publish('ore');
    await choose(page, 'Refresh');
    await expectFresh(page, 'ore');
    await expectChange(page, 'tin', 'ore');
  });

  await test.step('a bad version, and the same bytes under a new name', async () => {
    host.always = faults.body('[{"word": "lead"}, oops, {}]');
    await page.reload();
    await expect(statusBar(page)).toContainText('New version failed its check');
    await expectChange(page, 'tin', 'ore');
    host.always = undefined;
    publish('ore');
    await page.reload();
    await expectFresh(page, 'ore');
    expect(host.statuses.at(-1)).toBe(200);
    await expectChange(page, 'tin', 'ore');
    await expectCopies('ore', 'tin');
  });

  await test.step('a refresh by the service worker with no tab open, seen offline', async () => {
    await allow(page, 'periodicBackgroundSync');
    const events = await backgroundEvents(page);
    await choose(page, 'Keep fresh');
    await expect
      .poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).periodicSync.getTags()))
      .toHaveLength(1);
    // Of the app's origin, so that its storage can be seen, but not the app.
    await page.goto('./manifest.webmanifest');
    publish('copper');
    await events.periodicSync('lode-keep-fresh');
    await expect.poll(() => storedText(page)).toContain('"candidate"');
    await host.stop();
    await page.context().setOffline(true);
    await page.goto(linkTo(host));
    await expectRows(page, 'copper');
    await expectChange(page, 'ore', 'copper');
    await expectCopies('copper', 'ore');
  });

  await test.step('it counts, and can be dropped while it is compared', async () => {
    await press(page, 'What changed');
    await expect(changesOf(page)).toBeVisible();
    await press(page, 'Library');
    await expect(page.getByRole('dialog')).toContainText(/indexes use 5[01] KB.*Previous copy: 24 KB/);
    await choose(page, 'Drop the previous copy');
    await expect(page.getByRole('dialog')).toContainText(/indexes use 27 KB/);
    await page.keyboard.press('Escape');
    await expect(comparisonOf(page).getByRole('alert')).toContainText('(previous copy): There is none.');
    await expectCopies('copper');
  });
});
