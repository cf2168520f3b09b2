import { AppServer, expect, test, waitForMark, waitUntilOfflineReady } from '../support/index.ts';

const SIGN_IN_PAGE = '<!DOCTYPE html><title>Sign in</title>';

const answer =
  (body, status = 200, headers = {}) =>
  (_, response) =>
    response.writeHead(status, { 'Content-Type': 'application/json', ...headers }).end(body);

const fetchText = (page, address, init = {}) =>
  page.evaluate(
    ([address, init]) =>
      fetch(address, init).then(
        async (response) => `${response.status} ${await response.text()}`,
        () => 'failed',
      ),
    [address, init],
  );

const keptNames = (page) =>
  page.evaluate(async () => (await (await caches.open('lode-runtime')).keys()).map(({ url }) => url.split('/').at(-1)));

test.beforeEach(async ({ page }) => {
  await page.goto('./');
  await waitUntilOfflineReady(page);
});

test('a GET gets fresh data while the server is well, and the copy when it is not', async ({ page, app }) => {
  const failures = {
    silent: () => {},
    stalled: (_, response) => response.writeHead(200, { 'Content-Length': 100 }).write('"ha'),
    cut: (_, response) => response.writeHead(200, { 'Content-Length': 100 }).write('"ha', () => response.destroy()),
    broken: answer('', 503),
    busy: answer('', 429),
    portal: answer(SIGN_IN_PAGE, 200, { 'Content-Type': 'text/html' }),
  };
  const names = [...Object.keys(failures), 'gone'];
  const fetchEach = (names, init) => Promise.all(names.map((name) => fetchText(page, name, init)));
  const storedText = (name) =>
    page.evaluate(async (name) => (await caches.match(name, { ignoreVary: true }))?.text(), name);

  for (const body of ['"first"', '"second"']) {
    for (const name of names) app.route(name, answer(body, 200, { 'Cache-Control': 'max-age=3600', Vary: 'Accept' }));
    expect(await fetchEach(names)).toEqual(names.map(() => `200 ${body}`));
    for (const name of names) await expect.poll(() => storedText(name)).toBe(body);
  }

  for (const [name, failure] of Object.entries(failures)) app.route(name, failure);
  app.route('gone', answer('no more', 404));
  app.route('never-kept', answer('down', 503));
  expect(await fetchEach(Object.keys(failures))).toEqual(Object.keys(failures).map(() => '200 "second"'));
  expect(await fetchEach(['gone', 'never-kept'])).toEqual(['404 no more', '503 down']);

  await app.stop();
  expect(await fetchEach(names, { headers: { Accept: 'text/plain' } })).toEqual(names.map(() => '200 "second"'));
  expect(await fetchText(page, 'never-kept')).toBe('failed');
});

test('the runtime cache is bounded, and keeps nothing secret, opaque or large', async ({ page, app }) => {
  const elsewhere = new AppServer();
  await elsewhere.start();
  elsewhere.route('opaque', answer('1'));
  expect(await fetchText(page, `${elsewhere.url}opaque`, { mode: 'no-cors' })).toBe('0 ');
  await elsewhere.stop();

  const large = `"${'x'.repeat(3_000_000)}"`;
  app.route(/^(secret|small)/, answer('1'));
  app.route('large', answer(large));
  app.route('private', answer('1', 200, { 'Cache-Control': 'no-store' }));
  expect(await fetchText(page, 'secret', { headers: { Authorization: 'Bearer test' } })).toBe('200 1');
  expect((await fetchText(page, 'large')) === `200 ${large}`).toBe(true);
  expect(await fetchText(page, 'private')).toBe('200 1');
  await fetchText(page, 'small');
  await expect.poll(() => keptNames(page)).toEqual(['small']);

  for (let count = 0; count < 55; count++) await fetchText(page, `small-${count}`);
  await expect.poll(() => keptNames(page)).toContain('small-54');
  await expect.poll(async () => (await keptNames(page)).length).toBe(50);
  expect(await keptNames(page)).not.toContain('small');
});

test('a large document is stored once, by the library, and a plain fetch gets it offline', async ({ page, app }) => {
  const body = JSON.stringify(Array.from({ length: 300_000 }, (_, index) => index));
  app.route('numbers.json', answer(body));
  await page.goto(`./?url=${app.url}numbers.json`);
  await waitForMark(page, 'lode:indexed');
  await app.stop();

  await expect.poll(async () => (await fetchText(page, 'numbers.json')) === `200 ${body}`).toBe(true);
  expect(await keptNames(page)).toEqual([]);
});

test('a navigation asks the network first, and falls back to the stored page', async ({ page, app }) => {
  const expectTheApp = () => expect(page.getByRole('navigation', { name: 'Documents' })).toBeVisible();

  app.requests.length = 0;
  await page.reload();
  expect(app.requests).toContain('/');

  for (const failure of [answer('', 502), answer(SIGN_IN_PAGE, 200, { 'Content-Type': 'text/html' }), () => {}]) {
    app.route('', failure);
    await page.reload();
    await expectTheApp();
  }

  await app.stop();
  await page.goto('./no/such/page?from=a-link');
  await expectTheApp();
  await expect(page).toHaveURL('./?from=a-link');
});
