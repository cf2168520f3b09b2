import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeLog } from '../e2e/logs/made-up-log.ts';
import { keepOffline, longestTaskOf, pick, visitApp } from './support/app.ts';
import { forgetTasks, markTime, untilQuiet, type Visit } from './support/browser.ts';
import { extraMemory } from './support/memory.ts';
import { atMost, judged, longestTask, megabytes, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

/** One of each size: the last keeps most of the records, and so has the most to count. */
const CLICKS = [
  { field: 'level', value: 'error' },
  { field: 'service', value: 'gateway' },
  { field: 'level', value: 'info' },
];

function logOf(megabytes: number): string {
  const path = resolve(`.cache/bench/shop-${megabytes}.jsonl`);
  if (existsSync(path)) return path;
  mkdirSync('.cache/bench', { recursive: true });
  writeLog(`${path}.part`, megabytes);
  renameSync(`${path}.part`, path);
  return path;
}

/** Sets the table as a link would. */
async function showTable({ browser, page }: Visit, table: object): Promise<number> {
  await untilQuiet(browser);
  return page.evaluate((text) => {
    const fields = new URLSearchParams(location.hash.slice(1));
    location.hash = `${new URLSearchParams({ doc: fields.get('doc') ?? '', view: 'table', table: text })}`;
    return performance.now();
  }, JSON.stringify(table));
}

async function plainFilter(visit: Visit, { field, value }: (typeof CLICKS)[number]) {
  const plain = { timeline: false, showsFacets: false };
  await showTable(visit, plain);
  const start = await showTable(visit, { ...plain, filters: [{ path: [field], test: '==', json: `"${value}"` }] });
  return {
    figures: { ms: (await markTime(visit.page, 'lode:rows-found', start)) - start },
    answer: await rowCount(visit),
  };
}

async function facetClick(visit: Visit, { field, value }: (typeof CLICKS)[number]) {
  const { browser, page } = visit;
  await showTable(visit, { timeline: false, showsFacets: false });
  await markTime(page, 'lode:counted', await showTable(visit, { showsFacets: true }));
  const button = page
    .getByRole('list', { name: `Values of ${field}` })
    .getByRole('button', { name: value })
    .first();
  await button.hover();
  await untilQuiet(browser);
  await forgetTasks(page);
  const start = await page.evaluate(() => performance.now());
  await page.mouse.down().then(() => page.mouse.up());
  const ms = (await markTime(page, 'lode:counted', start)) - start;
  await untilQuiet(browser);
  return { figures: { ms, longestTask: await longestTaskOf(page) }, answer: await rowCount(visit) };
}

const rowCount = ({ page }: Visit) => page.getByRole('grid').getAttribute('aria-rowcount');

export async function benchFacets({ rounds, saved }: Scale): Promise<void> {
  const print = printTable(`A click on a facet, in a log of ${saved} MB`, [
    'Source',
    'Keeps',
    'Plain filter',
    'Rows, timeline and counts',
    'As long (≤ 1.5×)',
    'Longest task (≤ 50 ms)',
  ]);
  for (const source of ['picked file', 'saved copy']) {
    await visitApp(async (visit) => {
      const memory = await extraMemory(visit.browser, async () => {
        await pick(visit.page, logOf(saved));
        if (source === 'saved copy') await keepOffline(visit);
        const start = await showTable(visit, { showsFacets: true });
        print(source, 'All, at first', '', time((await markTime(visit.page, 'lode:counted', start)) - start), '', '');
        for (const click of CLICKS) await facetClick(visit, click);
      });
      print(source, 'Extra memory (≤ 300 MB)', '', judged(megabytes(memory), !(memory > 300)), '', '');
      for (const click of CLICKS) {
        const { plain, facet } = await inTurn(rounds, {
          plain: () => plainFilter(visit, click),
          facet: () => facetClick(visit, click),
        });
        const task = judged(longestTask(facet.longestTask), facet.longestTask === 0);
        print(source, click.value, time(plain.ms), time(facet.ms), atMost(facet.ms / plain.ms, 1.5), task);
      }
    });
  }
}
