import { readFileSync } from 'node:fs';
import { expect } from '../support/index.ts';
import { testExample } from './example.ts';

const test = testExample('ssr');

test('one worker function makes the same report in Node and in the browser', async ({ page, browser, baseURL }) => {
  const withoutScript = await browser.newPage({ baseURL, javaScriptEnabled: false });
  for (const tab of [page, withoutScript]) {
    await tab.goto('./');
    await expect(tab.getByRole('status')).toHaveText('200,000 flights, reshaped by a worker in Node.');
    await tab.getByRole('button', { name: '60 min' }).click();
    await expect(tab.getByRole('button', { pressed: true })).toHaveText('60 min');
  }
  await expect(page.getByRole('status')).toContainText('in this browser');
  await expect(withoutScript.getByRole('status')).toContainText('in Node');
  expect(await page.getByRole('table').innerHTML()).toBe(await withoutScript.getByRole('table').innerHTML());
  await withoutScript.close();

  const flights = JSON.parse(readFileSync('node_modules/vega-datasets/data/flights-200k.json', 'utf8')).filter(
    ({ distance, time }) => distance >= 500 && distance < 1000 && time >= 23 && time < 24,
  );
  const share = flights.filter(({ delay }) => delay > 60).length / flights.length;
  const lastHour = page
    .getByRole('row', { name: /^500–1000 miles/ })
    .getByRole('cell')
    .last();
  await expect(lastHour).toHaveText((share * 100).toFixed(1));
});
