import { test as base, type Page } from '@playwright/test';
import { isFleet } from '../../examples/battleships/fleet.ts';
import { expect, openTab } from '../support/index.ts';
import { testExample } from './example.ts';

const test = testExample('battleships');

const waters = (tab: Page, name: string) => tab.getByRole('group', { name });
const titles = (tab: Page, name: string) =>
  waters(tab, name)
    .getByRole('button')
    .evaluateAll((cells: HTMLElement[]) => cells.map(({ title }) => title));
const fire = (tab: Page, cell: number) => waters(tab, 'Their waters').getByRole('button').nth(cell).press('Enter');

async function join(tab: Page) {
  await expect(tab.getByRole('status')).toHaveText('Choose your fleet.');
  await tab.getByRole('button', { name: 'Join' }).click();
  const cells = await titles(tab, 'Your waters');
  const where = (ship: boolean) => [...cells.keys()].filter((cell) => cells[cell].includes('ship') === ship);
  return { ships: where(true), sea: where(false) };
}

/** Notes the owner of every fleet that the hub sends to this window. */
function eavesdrop() {
  globalThis.SharedWorker = class extends SharedWorker {
    constructor(url, options) {
      super(url, options);
      this.port.addEventListener('message', ({ data }) => {
        for (const [table, owner] of data.rows ?? data.changes ?? []) {
          if (table === 'fleets') sessionStorage[owner === sessionStorage.player ? 'ownFleet' : 'otherFleet'] = 'seen';
        }
      });
    }
  };
}

test('two windows play a whole game, by turns and through reloads', async ({ page: winner, context }) => {
  await context.addInitScript(eavesdrop);
  await winner.goto('./');
  const { sea } = await join(winner);
  await expect(winner.getByRole('status')).toHaveText('Waiting for a second window.');
  const loser = await openTab(winner);
  const { ships } = await join(loser);

  await expect(loser.getByRole('status')).toHaveText('Their turn.');
  await fire(loser, 0);
  await expect(loser.getByRole('alert')).toHaveText('It is not your turn.');

  for (const [round, cell] of ships.entries()) {
    if (round > 0) {
      await expect(loser.getByRole('status')).toHaveText('Your turn.');
      await fire(loser, sea[round]);
    }
    await expect(winner.getByRole('status')).toHaveText('Your turn.');
    if (round === 5) {
      const before = [await titles(winner, 'Their waters'), await titles(loser, 'Your waters')];
      await Promise.all([winner.reload(), loser.reload()]);
      await expect
        .poll(async () => [await titles(winner, 'Their waters'), await titles(loser, 'Your waters')])
        .toEqual(before);
      await fire(winner, ships[0]);
      await expect(winner.getByRole('alert')).toHaveText('You have fired there already.');
    }
    await fire(winner, cell);
    await expect(winner.getByRole('status')).not.toHaveText('Your turn.');
  }
  await expect(winner.getByRole('status')).toHaveText('You won!');
  await expect(loser.getByRole('status')).toHaveText('You lost.');
  await expect(winner.getByRole('button', { name: 'sunk' })).toHaveCount(12);
  for (const tab of [winner, loser]) {
    expect(await tab.evaluate(() => [sessionStorage.ownFleet, sessionStorage.otherFleet])).toEqual(['seen', undefined]);
  }

  await loser.getByRole('button', { name: 'New game' }).click();
  await expect(winner.getByRole('status')).toHaveText('Choose your fleet.');
});

base('a ship may not bend, overlap another or leave the board', () => {
  const others = [
    [0, 1, 2, 3],
    [8, 9, 10],
    [16, 24, 32],
  ];
  expect(isFleet([...others, [62, 63]])).toBe(true);
  for (const last of [[40, 49], [32, 33], [7, 8], [47, 48], [63, 71], [40]])
    expect(isFleet([...others, last])).toBe(false);
});
