import { gzipSync } from 'node:zlib';
import { expect, openTab } from '../support/index.ts';
import {
  choose,
  expectFresh,
  expectRows,
  faults,
  linkTo,
  main,
  press,
  savedText,
  statusBar,
  storedSizes,
  test,
} from './support.ts';

const FAILED = 'New version failed its check';

const lines = (word, count) => Array.from({ length: count }, (_, id) => `${JSON.stringify({ word, id })}\n`).join('');

test('an answer that is not the whole document leaves the saved copy alone', async ({ page, host }) => {
  const startedAt = Date.now();
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  const saved = String(host.body);
  host.publish('second', 100);

  for (const [cause, fault, flaw] of [
    ['Not ready yet (202)', faults.body('Your export is being prepared.', 202)],
    [FAILED, faults.body('Your export is being prepared.'), 'plain text, not JSON'],
    ['Not ready yet (202)', faults.body('{"status": "pending"}', 202)],
    [FAILED, faults.body(''), 'empty'],
    ['No document sent (204)', faults.status(204)],
    [FAILED, faults.body('[{"word": "second"}, oops, {}]'), 'Line 1, column 22'],
    [FAILED, faults.body(gzipSync(host.body).subarray(0, -4)), 'gzip'],
    [FAILED, faults.gzipCutShort(), 'Line 1, column 1'],
  ] as const) {
    host.always = fault;
    await page.reload();
    // So many reloads can take over a minute.
    const age = Date.now() - startedAt < 60_000 ? 'just now' : '';
    await expect(statusBar(page)).toContainText(`${cause}: saved copy from ${age}`);
    if (flaw) await expect(main(page)).toContainText(new RegExp(`the saved copy is kept\\..*${flaw}`));
    await expectRows(page, 'first');
    expect(await savedText(page)).toBe(saved);
  }

  await test.step('the whole is fetched, though the part had its ETag', async () => {
    host.always = undefined;
    await press(page, 'Try again');
    await expectFresh(page, 'second');
    expect(await savedText(page)).toBe(String(host.body));
    await expect.poll(() => storedSizes(page), 'the copy and its index').toHaveLength(2);
  });
});

test('JSON Lines that is cut between two records does not replace the copy', async ({ page, host }) => {
  host.publishBytes(lines('first', 10));
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');

  host.publishBytes(lines('second', 100));
  host.once.push(faults.gzipCutShort());
  await page.reload();
  await expect(main(page)).toContainText('It seems to be cut short');
  expect(await savedText(page)).toBe(lines('first', 10));
});

test('a new version in any form that opens from disk replaces the copy', async ({ page, host }) => {
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');

  for (const [word, body] of Object.entries({
    commented: '["commented"]\n// The end.',
    wrapped: 'callback(["wrapped"]);',
    packed: gzipSync('["packed"]'),
    wide: Buffer.from('\ufeff["wide"]', 'utf16le'),
    lines: lines('lines', 3),
  })) {
    host.always = faults.chunked(body);
    await choose(page, 'Refresh');
    await expectFresh(page, word);
    expect(await savedText(page)).toBe(new TextDecoder().decode(Buffer.from(body)));
  }
});

test('a damaged version can be looked at, and kept', async ({ page, host }) => {
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  const saved = String(host.body);
  const other = await openTab(page, linkTo(host));
  await expectFresh(other, 'first');

  host.publishBytes('["second", "and then');
  await choose(page, 'Refresh');
  await expect(statusBar(other)).toContainText(FAILED);
  await press(page, 'Open the new version');
  await expectRows(page, 'second');
  await expect(main(page)).toContainText('This is the new version, which is not saved.');
  expect(await savedText(page)).toBe(saved);

  await press(page, 'Back to the saved copy');
  await expectRows(page, 'first');
  await press(page, 'Open the new version');
  await press(page, 'Replace the saved copy');
  for (const tab of [page, other]) await expectFresh(tab, 'second');
  expect(await savedText(page)).toBe(String(host.body));

  await page.reload();
  await expectFresh(page, 'second');
  expect(host.statuses.at(-1)).toBe(304);
});

test('a first download that was cut short is not called unchanged', async ({ page, host }) => {
  host.publish('first', 100);
  host.once.push(faults.gzipCutShort());
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  await expect(statusBar(page)).toContainText('1 problem');

  await choose(page, 'Refresh');
  await expect.poll(() => savedText(page).catch(String)).toBe(String(host.body));
  await expect(statusBar(page)).not.toContainText('1 problem');
});
