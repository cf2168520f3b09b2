import { benchDocument } from './documents.ts';
import { buildPeers, openWithPeer } from './peers/in-browser.ts';
import { keepOffline, longestTaskOf, pick, reopen, topLevelRows, visitApp } from './support/app.ts';
import { extraMemory } from './support/memory.ts';
import { atLeast, atMost, judged, longestTask, megabytes, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

export function openWithLode(path: string) {
  return visitApp(async ({ browser, page }) => {
    let times = { firstRows: 0, ms: 0 };
    const memory = await extraMemory(browser, async () => {
      times = await pick(page, path);
    });
    const answer = await topLevelRows(page);
    return { figures: { ...times, memory, longestTask: await longestTaskOf(page) }, answer };
  });
}

export async function benchOpening({ rounds, documents, heavyPeers }: Scale): Promise<void> {
  await buildPeers({ withEditor: heavyPeers });
  const printSpeed = printTable('Opening a picked file', [
    'Document',
    'Indexed',
    'Sooner than `JSON.parse` (≥ 10×)',
    'Sooner than the editor (≥ 10×)',
    'As long as only reading (≤ 1.3×)',
    'First rows',
    'Sooner than `JSON.parse` (≥ 15×)',
  ]);
  const costs: string[][] = [];
  for (const { name, path, layout } of documents) {
    const { lode, parse, read, editor } = await inTurn(rounds, {
      lode: () => openWithLode(path),
      parse: () => openWithPeer('parse', path),
      read: () => openWithPeer('read', path),
      ...(heavyPeers && layout === 'json' && { editor: () => openWithPeer('editor', path) }),
    });
    printSpeed(
      name,
      time(lode.ms),
      atLeast(parse.ms / lode.ms, 10),
      editor ? atLeast(editor.ms / lode.ms, 10) : '',
      atMost(lode.ms / read.ms, 1.3),
      time(lode.firstRows),
      atLeast(parse.ms / lode.firstRows, 15),
    );
    costs.push([
      name,
      judged(megabytes(lode.memory), !(lode.memory > 150)),
      megabytes(parse.memory),
      judged(longestTask(lode.longestTask), lode.longestTask === 0),
      longestTask(parse.longestTask),
    ]);
  }
  const headers = ['Document', 'Extra memory (≤ 150 MB)', '`JSON.parse`', 'Longest task (≤ 50 ms)', '`JSON.parse`'];
  const printCost = printTable('What opening costs', headers);
  for (const cells of costs) printCost(...cells);
}

export async function benchFirstRows({ rounds, small, large }: Scale): Promise<void> {
  const firstRowsOf = (size: number) => {
    const { path } = benchDocument('dense', 'json', size);
    return () => visitApp(async ({ page }) => ({ figures: await pick(page, path) }));
  };
  const { few, many } = await inTurn(rounds, { few: firstRowsOf(small), many: firstRowsOf(large) });
  const print = printTable('First rows', [`${small} MB`, `${large} MB`, 'As long (≤ 1.5×)']);
  print(time(few.firstRows), time(many.firstRows), atMost(many.firstRows / few.firstRows, 1.5));
}

export async function benchReopening({ rounds, saved }: Scale): Promise<void> {
  const { name, path } = benchDocument('dense', 'json', saved);
  const { lode } = await inTurn(rounds, {
    lode: () =>
      visitApp(async (visit) => {
        const first = await pick(visit.page, path);
        const records = await topLevelRows(visit.page);
        await keepOffline(visit);
        const again = await reopen(visit, name);
        if ((await topLevelRows(visit.page)) !== records) throw new Error('The saved copy has other records.');
        return { figures: { first: first.ms, again: Math.max(again.ms, again.firstRows) } };
      }),
  });
  const print = printTable('Reopening a saved copy', ['Document', 'First open', 'Reopened', 'Sooner (≥ 10×)']);
  print(name, time(lode.first), time(lode.again), atLeast(lode.first / lode.again, 10));
}
