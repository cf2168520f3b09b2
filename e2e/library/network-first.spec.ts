import { expect, openTab, waitUntilOfflineReady } from '../support/index.ts';
import {
  choose,
  documents,
  enterAddress,
  expectFresh,
  expectRows,
  faults,
  linkTo,
  main,
  press,
  statusBar,
  storedSizes,
  storedText,
  test,
} from './support.ts';

test('every open asks the network, and the saved copy stands in when that fails', async ({
  page,
  host,
  app,
  context,
}) => {
  await page.goto(`${linkTo(host)}#path=[2]`);
  await expectFresh(page, 'first');
  await expect(page.getByRole('treeitem', { selected: true })).toContainText('id: 2');
  await expect(statusBar(page)).toContainText(/Indexed \d+ B in/);
  await expect(documents(page)).toContainText('saved just now');

  await test.step('unchanged: a 304, and no new index', async () => {
    await expect.poll(() => storedSizes(page)).toHaveLength(2);
    await page.reload();
    await expectFresh(page, 'first');
    expect(host.statuses).toEqual([200, 304]);
    await expect(statusBar(page)).not.toContainText(' in ');
  });

  host.publish('second');
  for (const [cause, fault] of [
    ['Server error (503)', faults.status(503)],
    ['Too many requests (429)', faults.status(429)],
    ['HTML page instead of JSON', faults.page()],
    ['New version failed its check', faults.endEarly()],
  ] as const) {
    host.always = fault;
    await enterAddress(page, host.url);
    await expect(statusBar(page)).toContainText(`${cause}: saved copy from just now`);
    await expectRows(page, 'first');
  }

  host.always = undefined;
  await press(page, 'Try again');
  await expectFresh(page, 'second');
  await expect.poll(() => storedSizes(page), 'the old copy and its index are gone').toHaveLength(2);

  await waitUntilOfflineReady(page);
  await Promise.all([host.stop(), app.stop()]);
  await page.reload();
  await expect(statusBar(page)).toContainText('Server unreachable: saved copy from just now');
  await expectRows(page, 'second');
  await context.setOffline(true);
  await enterAddress(page, host.url);
  await expect(statusBar(page)).toContainText('Offline: saved copy from just now');
  expect(await page.evaluate(async (url) => (await fetch(url)).text(), host.url)).toBe(String(host.body));
});

test('a server that is silent, or stalls, is not waited for', async ({ page, host }) => {
  const stalling = { url: `${host.url}?stalling` };
  const tab = await openTab(page, linkTo(stalling));
  await page.goto(linkTo(host));
  for (const each of [page, tab]) await expectFresh(each, 'first');

  host.publish('second', 1000);
  host.once.push(faults.stall(), faults.silence());
  await tab.reload();
  await expect.poll(() => host.once).toHaveLength(1);
  await page.reload();
  await expect(statusBar(page)).toContainText('No answer in time: saved copy from just now');
  await expect(statusBar(tab)).toContainText('Download stalled: saved copy from just now');
  for (const each of [page, tab]) await expectRows(each, 'first');

  await press(tab, 'Try again');
  await expectFresh(tab, 'second');
  expect(host.statuses.at(-1)).toBe(206);
});

test('a refusal is named, with the saved copy on offer', async ({ page, host }) => {
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');

  for (const [named, status] of [
    ['Unauthorized (401)', 401],
    ['Forbidden (403)', 403],
    ['Not found (404)', 404],
  ] as const) {
    host.always = faults.status(status);
    await choose(page, 'Refresh');
    await expect(main(page).getByRole('alert')).toContainText(named);
    await expect(page.getByRole('tree')).toBeHidden();
    await press(page, 'Open the saved copy (just now)');
    await expectRows(page, 'first');
    await expect(statusBar(page)).toContainText(`${named}: saved copy`);
  }

  await enterAddress(page, 'ftp://127.0.0.1/data.json');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('http:// or https://');
  await page.goto('./?url=javascript:alert(1)');
  await expect(main(page).getByRole('alert')).toContainText('http:// or https://');
});

test('an answer that CORS hides, such as a gateway’s 502, falls back to the copy', async ({ page, host, app }) => {
  app.route('moved.json', (_, response) => response.writeHead(302, { Location: host.url }).end());
  const addresses = [host.url, `${app.url}moved.json`];
  for (const url of addresses) {
    await page.goto(linkTo({ url }));
    await expectFresh(page, 'first');
  }

  Object.assign(host, { cors: 'none', always: faults.status(502) });
  for (const url of addresses) {
    await page.goto(linkTo({ url }));
    await expect(statusBar(page)).toContainText('Server error or CORS: saved copy from just now');
    await expectRows(page, 'first');
  }
  await enterAddress(page, `${host.url}?never-saved`);
  await expect(main(page).getByRole('alert')).toContainText(/\(CORS\), or a gateway/);
});

test('an address that redirects to a host which refuses preflights is refreshed', async ({ page, host, app }) => {
  Object.assign(host, { cors: 'simple', validator: 'date' });
  app.route('moved.json', (_, response) => response.writeHead(302, { Location: host.url }).end());
  await page.goto(linkTo({ url: `${app.url}moved.json` }));
  await expectFresh(page, 'first');

  host.publish('second');
  await page.reload();
  await expectFresh(page, 'second');
});

test('a header goes to its own origin, and nowhere else', async ({ page, host, app }) => {
  host.secret = 'Bearer hunter2';
  await page.goto(linkTo(host));
  await press(page, 'Add a header');
  await page.getByRole('dialog').getByLabel('Request header').fill('Authorization: Bearer hunter2');
  await page.keyboard.press('Enter');
  await expectFresh(page, 'first');
  expect(page.url()).not.toContain('hunter2');
  expect(await storedText(page)).toContain(host.url);
  expect(await storedText(page)).not.toContain('hunter2');

  app.route('moved.json', (_, response) => response.writeHead(302, { Location: host.url }).end());
  await enterAddress(page, `${app.url}moved.json`, 'Bearer hunter2');
  await expect(main(page).getByRole('alert')).toContainText('401');
  await enterAddress(page, `${app.url}moved.json`, 'X-Api-Key: hunter2');
  await expect(main(page).getByRole('alert')).toContainText('redirects');

  await page.goto(linkTo(host));
  await expect(main(page).getByRole('alert')).toContainText('401');
  expect(host.requests.map(({ headers }) => JSON.stringify(headers).includes('hunter2'))).toEqual([
    false,
    true,
    false,
    false,
  ]);
});
