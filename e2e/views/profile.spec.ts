import { readFile } from 'node:fs/promises';
import { QUAKES } from '../query/box.ts';
import { expect, openFile, test } from '../support/index.ts';
import { EARTHQUAKES } from './screen.ts';

const count = (holds) => QUAKES.filter(({ properties }) => holds(properties)).length.toLocaleString('en');

test('real data is profiled, a bar filters the table, and the schema is exported', async ({ page }) => {
  const card = (name) => page.getByRole('listitem', { name, exact: true });
  const showProfile = () => page.getByRole('tab', { name: 'Profile' }).click();
  async function expectBarToFilter(field, bar, holds) {
    await page.getByLabel('Find a field').fill(field);
    await card(field)
      .getByRole('button', { name: `${bar}: ${count(holds)}`, exact: true })
      .click();
    await expect(page.getByRole('tabpanel')).toContainText(`${count(holds)} of 1,707 records`);
    await showProfile();
  }

  await page.addInitScript(() => delete window.showSaveFilePicker);
  await page.goto('./');
  await openFile(page, EARTHQUAKES);
  await showProfile();
  await expect(page.getByRole('tabpanel').getByRole('status')).toHaveText(/^\d+ fields in 1,707 records$/);
  const magnitudes = QUAKES.map(({ properties }) => properties.mag);
  await expect(card('.properties.mag')).toContainText(
    `Distinct ${new Set(magnitudes).size}Least ${Math.min(...magnitudes)}Greatest ${Math.max(...magnitudes)}`,
  );
  await expect(card('.properties.felt')).toContainText(`Null ${count(({ felt }) => felt === null)} (`);

  await page.getByRole('toolbar', { name: 'Bytes by field' }).getByRole('button', { name: '.geometry:' }).click();
  await expect(page.getByRole('list', { name: 'Fields' }).getByRole('heading')).toHaveText([
    '.geometry',
    '.geometry.type',
    '.geometry.coordinates',
    '.geometry.coordinates[]',
  ]);

  await expectBarToFilter('.properties.mag', '2 to under 2.5', ({ mag }) => mag >= 2 && mag < 2.5);
  await expectBarToFilter('.properties.net', '"ak"', ({ net }) => net === 'ak');
  await expectBarToFilter('.properties.magType', '3 to under 4', ({ magType }) => magType.length === 3);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export JSON Schema' }).click();
  expect((await download).suggestedFilename()).toBe('earthquakes-features.schema.json');
  const { items } = JSON.parse(await readFile(await (await download).path(), 'utf8'));
  expect(items.properties.properties.properties.felt.type.toSorted()).toEqual(['integer', 'null']);
});
