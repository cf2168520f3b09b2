import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expectChanges, fieldOf } from '../e2e/edit/screen.ts';
import { goTo } from '../e2e/views/screen.ts';
import type { EditLog, StoredEdit } from '../src/workspace/state.ts';
import { benchDocument } from './documents.ts';
import { longestTaskOf, pick, topLevelRows, visitApp } from './support/app.ts';
import { forgetTasks, markTime, untilQuiet, type Visit } from './support/browser.ts';
import { extraMemory } from './support/memory.ts';
import { atMost, judged, longestTask, megabytes, printTable, time } from './support/report.ts';
import { inTurn, median } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

const EDITS_A_VISIT = 9;
const SMALL_MB = 5;
const MANY_EDITS = 100_000;
const LINES_AN_EDIT = 4;
const LINE = `${JSON.stringify({ state: 0, note: 'x'.repeat(100) })}\n`;
const SCROLLED_FRAMES = 300;

/** From applying a value to the frame that shows it. */
async function timeEdit({ browser, page }: Visit, path: string, json: string): Promise<number> {
  await goTo(page, path);
  await page.keyboard.press('F2');
  await fieldOf(page).fill(json);
  await untilQuiet(browser);
  const before = await page.evaluate(() => performance.now());
  await page.keyboard.press('Enter');
  return (await markTime(page, 'lode:edit-shown', before)) - (await markTime(page, 'lode:edit-start', before));
}

function editsIn(size: number) {
  const { path } = benchDocument('dense', 'json', size);
  return () =>
    visitApp(async (visit) => {
      await pick(visit.page, path);
      const count = await topLevelRows(visit.page);
      const times: number[] = [];
      const memory = await extraMemory(visit.browser, async () => {
        for (let edit = 1; edit <= EDITS_A_VISIT; edit++) {
          const record = Math.floor((count * edit) / (EDITS_A_VISIT + 1));
          times.push(await timeEdit(visit, `.[${record}].delay`, `"late ${edit}"`));
        }
      });
      return { figures: { ms: median(times), memory } };
    });
}

/** Runs in the page. Making so many edits one by one would take an hour, so copies of the first are stored as another hub would. */
async function storeCopies([count, stride]: readonly [number, number]): Promise<void> {
  const opening = indexedDB.open('lode-workspace');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction(['head', 'rows'], 'readwrite');
  const store = transaction.objectStore('rows');
  const head = transaction.objectStore('head').get('head');
  const reading = store.getAll();
  await new Promise((resolve) => reading.addEventListener('success', resolve));
  const rows: { table: string; value: EditLog & StoredEdit }[] = reading.result;
  const [log, first] = ['editLogs', 'edits'].map((name) => rows.find(({ table }) => table === name));
  if (!log || !first) throw new Error('The first edit was not stored.');
  const sequence = head.result.sequence + 1;
  transaction.objectStore('head').put({ ...head.result, sequence }, 'head');
  const { pieces, text, address } = first.value.change;
  const [, before = 0, , , , after = 0] = pieces;
  for (let at = 1; at < count; at++) {
    const offset = before + at * stride;
    const change = {
      pieces: Float64Array.of(0, offset, -1 - address - at, 1, offset + 1, after - at * stride),
      text,
      address: address + at,
    };
    store.put({
      ...first,
      sequence,
      key: `${log.value.id} ${at}`,
      value: { ...first.value, id: `copy ${at}`, change },
    });
  }
  store.put({
    ...log,
    sequence,
    value: { ...log.value, state: 'copied', count, length: count, nextAddress: address + count },
  });
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
}

/** The time between frames that 95 in 100 stay within, as the tree is scrolled a screen at a time. */
async function scrollFrames(page: Page): Promise<number> {
  const gaps = await page.getByRole('tree').evaluate(async (tree, frames) => {
    const times: number[] = [];
    while (times.length <= frames) {
      tree.scrollTop += tree.clientHeight / 4;
      times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, at) => time - (times[at] ?? 0));
  }, SCROLLED_FRAMES);
  return gaps.sort((a, b) => a - b)[Math.floor(0.95 * gaps.length)] ?? Number.NaN;
}

function scrollingAfter(edits: number, path: string) {
  return () =>
    visitApp(async (visit) => {
      const { browser, page } = visit;
      await pick(page, path);
      await markTime(page, 'lode:saved');
      await timeEdit(visit, '.[0].state', '1');
      const address = page.url();
      await page.goto(new URL('manifest.webmanifest', address).href);
      await page.evaluate(storeCopies, [edits, LINES_AN_EDIT * LINE.length] as const);
      await page.goto(address);
      const shown = await markTime(page, 'lode:edit-shown');
      await expectChanges(page, `${edits.toLocaleString('en')} change`);
      await untilQuiet(browser);
      await forgetTasks(page);
      const frame = await scrollFrames(page);
      const task = await longestTaskOf(page);
      return { figures: { shown, frame, task, next: await timeEdit(visit, '.[1].state', '2') } };
    });
}

export async function benchEditing({ rounds, huge }: Scale): Promise<void> {
  const { small, large } = await inTurn(rounds, { small: editsIn(SMALL_MB), large: editsIn(huge) });
  printTable('Change one value', [`${SMALL_MB} MB`, `${huge} MB`, 'Ratio (≤ 1.5×)', 'Extra memory, small', 'Large'])(
    time(small.ms),
    time(large.ms),
    atMost(large.ms / small.ms, 1.5),
    megabytes(small.memory),
    megabytes(large.memory),
  );

  const folder = await mkdtemp(join(tmpdir(), 'lode-bench-'));
  const path = join(folder, 'states.jsonl');
  await writeFile(path, LINE.repeat(MANY_EDITS * LINES_AN_EDIT));
  const { one, many } = await inTurn(rounds, {
    one: scrollingAfter(1, path),
    many: scrollingAfter(MANY_EDITS, path),
  }).finally(() => rm(folder, { recursive: true }));
  const print = printTable('Scroll an edited document', [
    'Edits',
    'Page load to edits shown',
    '95% of frames within',
    'Longest task',
    'The next edit',
  ]);
  for (const [edits, { shown, frame, task, next }] of [
    [1, one],
    [MANY_EDITS, many],
  ] as const) {
    print(edits.toLocaleString('en'), time(shown), time(frame), judged(longestTask(task), task === 0), time(next));
  }
}
