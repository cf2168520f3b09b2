// Text that has to be rewritten, and many files as one document.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { type BenchDocument, benchDocument } from './documents.ts';
import { openWithLode } from './open.ts';
import { runLode } from './support/process.ts';
import { atMost, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

const PREFIX = '2025-03-01T10:00:01.123456789Z';
const LINES_A_FILE = 20;

const linesOf = ({ path }: BenchDocument) => readFileSync(path, 'latin1').trimEnd().split('\n');

function made(path: string, make: (path: string) => void): string {
  if (existsSync(path)) return path;
  make(`${path}.part`);
  renameSync(`${path}.part`, path);
  return path;
}

function respelt(document: BenchDocument, extension: string, spell: (line: string) => string): string {
  return made(`${document.path}.${extension}`, (path) =>
    writeFileSync(path, `${linesOf(document).map(spell).join('\n')}\n`, 'latin1'),
  );
}

export async function benchPrefixedLog({ rounds, documents }: Scale): Promise<void> {
  const headers = ['Document', 'Indexed in the app', 'As long (≤ 2×)', '`lode check`', 'As long (≤ 2×)'];
  const print = printTable('A log with a time before each record, against the same records as JSON Lines', headers);
  for (const document of documents.filter(({ layout }) => layout === 'jsonl')) {
    const log = respelt(document, 'log', (line) => `${PREFIX} ${line}`);
    const plain = respelt(document, 'log.jsonl', (line) => `{"@prefix":"${PREFIX}",${line.slice(1)}`);
    const { app, plainApp, command, plainCommand } = await inTurn(rounds, {
      app: () => openWithLode(log),
      plainApp: () => openWithLode(plain),
      command: async () => ({ figures: (await runLode('check', log)).figures }),
      plainCommand: async () => ({ figures: (await runLode('check', plain)).figures }),
    });
    print(
      document.name,
      time(app.ms),
      atMost(app.ms / plainApp.ms, 2),
      time(command.ms),
      atMost(command.ms / plainCommand.ms, 2),
    );
  }
}

export async function benchManyFiles({ rounds, small }: Scale): Promise<void> {
  const document = benchDocument('dense', 'jsonl', small);
  const text = linesOf(document).slice(0, LINES_A_FILE).join('\n');
  const count = (files: number) => {
    const folder = made(`${document.path}.${files}`, (path) => {
      mkdirSync(path, { recursive: true });
      for (let file = 0; file < files; file++) writeFileSync(`${path}/part-${file}.jsonl`, text, 'latin1');
    });
    return async () => ({ figures: (await runLode('query', '--slurp', 'length', folder)).figures });
  };
  const { few, many } = await inTurn(rounds, { few: count(1000), many: count(10_000) });
  const print = printTable('Counting the records of a folder', ['1,000 files', '10,000 files', 'As long (≤ 10×)']);
  print(time(few.ms), time(many.ms), atMost(many.ms / few.ms, 10));
}
