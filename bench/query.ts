import { asJsonLines, runDuckDb, runJq, versionOf } from './peers/native.ts';
import { filterOf, groupOf } from './questions.ts';
import { keepOffline, longestTaskOf, pick, query, reopen, resultText, visitApp } from './support/app.ts';
import { atLeast, atMost, judged, longestTask, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

export async function benchQueries({ rounds, documents }: Scale): Promise<void> {
  const hasJq = versionOf('jq') !== undefined;
  const print = printTable('Queries on a saved copy, in the browser', [
    'Document',
    'Query',
    'Lode',
    'Faster than jq (≥ 25×)',
    'As long as DuckDB (arrays ≤ 1×, lines ≤ 1.5×)',
    'Longest task (≤ 50 ms)',
  ]);
  for (const document of documents) {
    await visitApp(async (visit) => {
      await pick(visit.page, document.path);
      await keepOffline(visit);
      for (const question of [filterOf(document), groupOf(document)]) {
        const { sql } = question;
        const { lode, jq, duckDb } = await inTurn(rounds, {
          // Reopened each time, so that every run is a first one, with new workers.
          async lode() {
            await reopen(visit, document.name);
            const ms = await query(visit, question.lode);
            const figures = { ms, longestTask: await longestTaskOf(visit.page) };
            return { figures, answer: await resultText(visit.page) };
          },
          ...(hasJq && { jq: () => runJq(question.jq, document.path) }),
          ...(sql && { duckDb: () => runDuckDb(sql, asJsonLines) }),
        });
        print(
          document.name,
          question.name,
          time(lode.ms),
          jq ? atLeast(jq.ms / lode.ms, 25) : 'not installed',
          duckDb ? atMost(lode.ms / duckDb.ms, document.layout === 'json' ? 1 : 1.5) : '',
          judged(longestTask(lode.longestTask), lode.longestTask === 0),
        );
      }
    });
  }
}
