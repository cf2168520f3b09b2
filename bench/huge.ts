import type { Page } from '@playwright/test';
import { benchDocument } from './documents.ts';
import { filterOf, needleIn } from './questions.ts';
import { longestTaskOf, pick, query, search, topLevelRows, visitApp } from './support/app.ts';
import { extraMemory } from './support/memory.ts';
import { judged, longestTask, megabytes, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

const SCROLL_STOPS = 20;

const untilRowsAreRead = (page: Page) => page.locator('.tree-pending').first().waitFor({ state: 'detached' });

/** Drags through the whole document, then jumps to its last record. */
async function scroll(page: Page): Promise<void> {
  const tree = page.getByRole('tree').first();
  for (let stop = 1; stop <= SCROLL_STOPS; stop++) {
    await tree.evaluate(
      async (element, share) => {
        element.scrollTop = element.scrollHeight * share;
        await new Promise(requestAnimationFrame);
      },
      stop / (SCROLL_STOPS + 1),
    );
    await untilRowsAreRead(page);
  }
  await tree.press('End');
  await page.locator(`[role=treeitem][aria-selected=true][aria-posinset="${await topLevelRows(page)}"]`).waitFor();
}

export async function benchHugeDocument({ rounds, huge }: Scale): Promise<void> {
  const document = benchDocument('dense', 'json', huge);
  const { lode } = await inTurn(rounds, {
    lode: () =>
      visitApp(async (visit) => {
        const times = { indexed: 0, filtered: 0 };
        const memory = await extraMemory(visit.browser, async () => {
          times.indexed = (await pick(visit.page, document.path)).ms;
          await scroll(visit.page);
          await search(visit.page, needleIn(document));
          times.filtered = await query(visit, filterOf(document).lode);
        });
        return { figures: { ...times, memory, longestTask: await longestTaskOf(visit.page) } };
      }),
  });
  const headers = ['Document', 'Indexed', 'Filtered', 'Extra memory (≤ 200 MB)', 'Longest task (≤ 50 ms)'];
  printTable('Open, scroll, search and filter a picked file', headers)(
    document.name,
    time(lode.indexed),
    time(lode.filtered),
    judged(megabytes(lode.memory), !(lode.memory > 200)),
    judged(longestTask(lode.longestTask), lode.longestTask === 0),
  );
}
