import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from '../support/index.ts';
import { test } from './firefox.ts';

const EARTHQUAKES = resolve('node_modules/vega-datasets/data/earthquakes.json');
const { features } = JSON.parse(readFileSync(EARTHQUAKES, 'utf8'));
const TREE = '[role=tree]';
const DOCUMENTS = 'nav[aria-label=Documents]';

let errors = [];
test.beforeEach(() => {
  errors = [];
});
test.afterEach(() => expect(errors).toEqual([]));

async function openTab(firefox, address) {
  const page = await firefox.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(address);
  return page;
}

const expectText = (page, selector, text) =>
  expect
    .poll(() => page.evaluate((selector) => document.querySelector(selector)?.textContent ?? '', selector))
    .toContain(text);

const expectMark = (page, name) =>
  expect.poll(() => page.evaluate((name) => performance.getEntriesByName(name).length, name), name).toBeGreaterThan(0);

const expectOfflineReady = (page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');

async function pick(page, path) {
  await (await page.waitForSelector('input[type=file]')).uploadFile(path);
}

async function runFilter(page, program) {
  await page.locator('.query-modes ::-p-text(jq)').click();
  await page.locator('>>> .cm-content').click();
  await page.keyboard.type(program);
  await page.keyboard.press('Enter');
}

test('a file opens, is there in a second tab, and is queried and exported offline', async ({
  firefox,
  app,
  downloads,
}) => {
  const page = await openTab(firefox, app.url);
  await expectOfflineReady(page);
  await pick(page, EARTHQUAKES);
  await expectText(page, TREE, 'FeatureCollection');
  await expectMark(page, 'lode:saved');

  const second = await openTab(firefox, app.url);
  await expectText(second, DOCUMENTS, 'earthquakes.json');
  await expectText(second, TREE, 'FeatureCollection');
  const lines = test.info().outputPath('lines.jsonl.gz');
  writeFileSync(lines, gzipSync('{"packed": 1}\n{"packed": 2}\n'));
  await pick(second, lines);
  await expectText(second, TREE, 'packed');
  await expectText(page, DOCUMENTS, 'lines.jsonl.gz');
  await second.close();

  await app.stop();
  await page.reload();
  await expectText(page, TREE, 'FeatureCollection');

  // The planner runs the `select`, and real jq the `@base64`.
  const expected = features.filter(({ properties }) => properties.mag > 5).map(({ id }) => btoa(id));
  await runFilter(page, '.features[] | select(.properties.mag > 5) | .id | @base64 ');
  await expectText(page, '[aria-label=Query]', `${expected.length} results in`);
  await expectText(page, TREE, expected[0]);

  await page.locator('header ::-p-text(Export)').click();
  await page.locator('dialog[open] .dialog-footer button:last-child').click();
  const exported = join(downloads, 'earthquakes-result.json');
  await expect(() => expect(JSON.parse(readFileSync(exported, 'utf8'))).toEqual(expected)).toPass({ timeout: 20_000 });
});

test('an address is downloaded, and its saved copy stands in offline', async ({ firefox, app }) => {
  app.route('quakes.json', (_, response) => response.end(readFileSync(EARTHQUAKES)));
  const page = await openTab(firefox, app.url);
  await expectOfflineReady(page);
  await page.goto(`${app.url}?url=${app.url}quakes.json`);
  await expectMark(page, 'lode:indexed');
  await expectText(page, TREE, 'FeatureCollection');

  await app.stop();
  await page.reload();
  await expectText(page, 'footer', 'saved copy from');
  await expectText(page, TREE, 'FeatureCollection');
  expect(await page.evaluate(async () => (await (await fetch('quakes.json')).json()).features.length)).toBe(
    features.length,
  );
});
