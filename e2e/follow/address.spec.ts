import { parseByteRange } from '../../src/cli/serve/byte-range.ts';
import { expect, test, waitForMark } from '../support/index.ts';
import { expectRecords, indexings, lines, toggleOf } from './screen.ts';

test('an address that serves ranges is followed when the user asks, by its new bytes alone', async ({ page, app }) => {
  let text = lines(0, 20_000);
  let sent = 0;
  app.route('app.log', ({ headers }, response) => {
    const range = parseByteRange(headers.range, text.length);
    if (range === 'unsatisfiable') return void response.writeHead(416).end();
    const body = text.slice(range?.start, range?.end);
    sent += body.length;
    response.writeHead(range ? 206 : 200).end(body);
  });
  await page.goto('./?url=app.log');
  await expect(toggleOf(page)).toHaveAttribute('aria-pressed', 'false');
  sent = 0;
  text += lines(20_000, 20_010);
  await toggleOf(page).press('Space');
  await expectRecords(page, 20_010);
  await expect(toggleOf(page)).toBeFocused();
  text = lines(20_010, 20_020);
  await expectRecords(page, 20_020);
  expect(sent).toBeLessThan(text.length + 100_000);
  expect(await indexings(page)).toBe(1);
});

test('an address that ignores ranges has no toggle', async ({ page, app }) => {
  app.route('app.log', (_, response) => response.end(lines(0, 3)));
  const tried = page.waitForResponse((response) => 'range' in response.request().headers());
  await page.goto('./?url=app.log');
  await waitForMark(page, 'lode:indexed');
  await tried;
  await expectRecords(page, 3);
  await expect(toggleOf(page)).toHaveCount(0);
});
