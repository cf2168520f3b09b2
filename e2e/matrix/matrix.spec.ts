import { statSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { actionsOf, BATCHES } from './plan.ts';
import { Rig } from './rig.ts';
import { ACTIONS, WAYS } from './table.ts';
import { threshold } from './thresholds.ts';

for (const [at, forms] of BATCHES.entries()) {
  test.describe(`batch ${at + 1}`, () => {
    // In order, in one worker. Each test also passes alone, and after another has failed.
    test.describe.configure({ mode: 'default' });
    let rig: Rig;

    test.beforeAll(async ({ launchOptions }) => {
      rig = new Rig(forms, launchOptions);
      await rig.start();
      for (const form of forms) {
        expect(statSync(rig.fileOf(form)).size, form.name).toBeGreaterThan(threshold('PREVIEW_BYTES'));
      }
    });
    test.afterAll(() => rig.stop());

    for (const [way, { surface, open }] of Object.entries(WAYS)) {
      for (const form of forms) {
        const actions = actionsOf(form, way);
        test(`${form.name}, by ${way}: ${actions.join(', ')}`, async () => {
          await open(rig, form, async (opened) => {
            for (const action of actions) await test.step(action, () => ACTIONS[action][surface](opened, form, rig));
          });
          expect(rig.pageErrors.unexpected, 'uncaught errors and policy violations').toEqual([]);
        });
      }
    }
  });
}
