import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { JsonDocument } from '../src/engine/document/json-document.ts';
import type { Engine } from '../src/engine/engine.ts';
import { openDocument } from '../src/engine/input/open-document.ts';
import { profileDocument } from '../src/engine/profile/profile-document.ts';
import { runQuery } from '../src/engine/query/run-query.ts';
import { searchDocument } from '../src/engine/search/search-document.ts';
import { createEngine } from '../src/platform/node/engine.ts';
import { fileSource } from '../src/platform/node/files.ts';
import { DUCKDB_THREADS, runDuckDb, runGrep } from './peers/native.ts';
import { filterOf, needleIn, summaryOf } from './questions.ts';
import { atLeast, atMost, printTable, time } from './support/report.ts';
import { inTurn, type Trial, timed } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

const BUILT_WORKER = pathToFileURL(resolve('dist/node/worker.js'));

const open = async (engine: Engine, path: string) => openDocument(engine, await fileSource(path));

async function withEngine(workers: number, use: (engine: Engine) => Promise<void>): Promise<void> {
  const engine = createEngine({ workers, script: BUILT_WORKER });
  try {
    await use(engine);
  } finally {
    engine.close();
  }
}

/** Runs a trial once unmeasured, so that the pool has started and its kernel is compiled. */
async function warmed(trial: () => Promise<Trial>): Promise<() => Promise<Trial>> {
  await trial();
  return trial;
}

async function resultText(engine: Engine, document: JsonDocument, program: string): Promise<string> {
  const chunks = [];
  for await (const chunk of runQuery(engine, document, program)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

export function benchScaling({ rounds, documents }: Scale): Promise<void> {
  const headers = ['Document', 'Index', 'Faster than 1 (≥ 1.7×)', 'Filter', 'Faster than 1 (≥ 1.7×)'];
  const print = printTable('Two workers against one, in Node', headers);
  return withEngine(1, (one) =>
    withEngine(2, async (two) => {
      async function compare(work: (engine: Engine) => Promise<unknown>) {
        const trialOn = (engine: Engine) => warmed(() => timed(() => work(engine)));
        const { alone, paired } = await inTurn(rounds, { alone: await trialOn(one), paired: await trialOn(two) });
        return [time(paired.ms), atLeast(alone.ms / paired.ms, 1.7)];
      }
      for (const bench of documents) {
        const { program } = filterOf(bench).lode;
        const [forOne, forTwo] = [await open(one, bench.path), await open(two, bench.path)];
        print(
          bench.name,
          ...(await compare(async (engine) => (await open(engine, bench.path)).root.childCount)),
          ...(await compare((engine) => resultText(engine, engine === one ? forOne : forTwo, program))),
        );
      }
    }),
  );
}

export function benchSearch({ rounds, documents }: Scale): Promise<void> {
  const print = printTable('Text search, in Node', ['Document', 'Lode', '`grep -c -F`', 'As long (≤ 1.5×)']);
  return withEngine(2, async (engine) => {
    for (const bench of documents.filter(({ layout }) => layout === 'jsonl')) {
      const document = await open(engine, bench.path);
      const text = needleIn(bench);
      const { lode, grep } = await inTurn(rounds, {
        lode: await warmed(() => timed(async () => (await searchDocument(engine, document, { text })).count)),
        grep: () => runGrep(text, bench.path),
      });
      print(bench.name, time(lode.ms), time(grep.ms), atMost(lode.ms / grep.ms, 1.5));
    }
  });
}

export function benchProfile({ rounds, documents }: Scale): Promise<void> {
  const print = printTable('Profile, in Node', ['Document', 'Lode', 'DuckDB `SUMMARIZE`', 'As long (≤ 1.5×)']);
  // `SUMMARIZE` gives the count of rows in its last column but one.
  const recordCount = ([firstField]: unknown[][]) => Number(firstField?.at(-2));
  return withEngine(DUCKDB_THREADS, async (engine) => {
    for (const bench of documents) {
      const sql = summaryOf(bench);
      if (!sql) continue;
      const document = await open(engine, bench.path);
      const { lode, duckDb } = await inTurn(rounds, {
        lode: await warmed(() => timed(async () => (await profileDocument(engine, document)).recordCount)),
        duckDb: () => runDuckDb(sql, recordCount),
      });
      print(bench.name, time(lode.ms), time(duckDb.ms), atMost(lode.ms / duckDb.ms, 1.5));
    }
  });
}
