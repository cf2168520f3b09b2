import { expect } from '../../support/index.ts';
import { AMOUNTS, CITY_COUNTS, RECORDS } from '../records.ts';
import type { Action } from '../types.ts';
import { allRecords, counted, showView } from './support.ts';

const { min, max, mean } = AMOUNTS;

export const profile: Action = {
  async app(tab, form) {
    async function findCard(name: string) {
      await tab.getByLabel('Find a field').fill(name);
      return tab.getByRole('listitem', { name, exact: true });
    }
    await showView(tab, 'Profile');
    await expect(tab.getByRole('tabpanel').getByRole('status')).toHaveText(
      new RegExp(`^\\d+ fields in ${allRecords(form)}$`),
    );
    await expect(await findCard('.amount')).toContainText(`Least ${min}Greatest ${max}Mean ${mean}`);
    const cities = await findCard('.place.city');
    for (const { json, count } of CITY_COUNTS) {
      await expect(cities.getByRole('button', { name: `${json}: ${counted(count)}`, exact: true })).toBeVisible();
    }
    await showView(tab, 'Tree');
  },

  async command(lode) {
    const { recordCount, fields } = JSON.parse(await lode('profile', '--json'));
    const field = (wanted: string) => fields.find(({ name }) => name === wanted);
    expect(recordCount).toBe(RECORDS.length);
    expect(field('.amount').numbers).toMatchObject({ min: String(min), max: String(max), mean });
    // A form may spell a string with escapes.
    const cities = field('.place.city').common.map(({ json, count }) => ({
      json: JSON.stringify(JSON.parse(json)),
      count,
    }));
    expect(cities).toEqual(CITY_COUNTS.toSorted((a, b) => b.count - a.count));
  },
};
