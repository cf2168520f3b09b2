import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pointerTo } from '../src/engine/patch/shared/pointer.ts';
import { type BenchDocument, benchDocument } from './documents.ts';
import { runLode, runProcess } from './support/process.ts';
import { atMost, megabytes, printTable, time, times } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

/** The index or the key of `count` records, evenly spread, with the last first so that no operation shifts the next. */
async function spreadRecords({ path, shape, layout }: BenchDocument, count: number): Promise<(string | number)[]> {
  const isKeyed = shape === 'deep' && layout === 'json';
  const slurp = layout === 'jsonl' ? ['--slurp'] : [];
  const { answer = '' } = await runLode('query', ...slurp, '-c', isKeyed ? 'keys_unsorted' : 'length', path);
  const found: string[] | number = JSON.parse(answer);
  const length = typeof found === 'number' ? found : found.length;
  const indexes = Array.from({ length: Math.min(count, length) }, (_, at) =>
    Math.floor(at * Math.max(1, length / count)),
  );
  return indexes.reverse().map((index) => (typeof found === 'number' ? index : (found[index] ?? '')));
}

function operationOn(record: string | number, at: number) {
  const path = pointerTo('', record);
  return [
    { op: 'replace', path: `${path}/id`, value: `mended-${at}` },
    { op: 'add', path: `${path}/review`, value: { by: 'bench', passed: true } },
    { op: 'remove', path },
    { op: 'move', from: `${path}/id`, path: `${path}/key` },
    { op: 'copy', from: `${path}/id`, path: `${path}/oldId` },
    { op: 'remove', path: `${path}/id` },
  ][at % 6];
}

/** The result is thrown away, as `check` writes none; and then written to a file, which adds the disk's time. */
async function compare(bench: BenchDocument, count: number, rounds: number) {
  const folder = mkdtempSync(join(dirname(bench.path), 'patch-'));
  const patch = join(folder, 'patch.json');
  const run = async (...args: string[]) => ({
    figures: (await runProcess(process.execPath, ['dist/node/lode.js', ...args], { keepsOutput: false })).figures,
  });
  try {
    const operations = (await spreadRecords(bench, count)).map(operationOn);
    writeFileSync(patch, JSON.stringify(operations));
    const figures = await inTurn(rounds, {
      check: () => run('check', bench.path),
      patch: () => run('patch', patch, bench.path),
      toFile: () => run('patch', patch, bench.path, '--output', join(folder, 'patched')),
    });
    return { ...figures, count: operations.length };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function benchPatch({ rounds, documents, large }: Scale): Promise<void> {
  const headers = ['Document', 'Operations', '`check`', '`patch`', 'As long (≤ 3×)', 'With `--output`', 'Memory'];
  const print = printTable('`lode patch`, as a whole process', headers);
  const larger = benchDocument('nested', 'jsonl', large);
  const cases = [
    ...documents.map((bench) => ({ bench, count: 1000 })),
    ...(documents.some(({ name }) => name === larger.name) ? [] : [{ bench: larger, count: 1000 }]),
    ...documents.slice(0, 1).map((bench) => ({ bench, count: 100_000 })),
  ];
  for (const { bench, count: wanted } of cases) {
    const { check, patch, toFile, count } = await compare(bench, wanted, rounds);
    const ratio = patch.ms / check.ms;
    const figures = [time(check.ms), time(patch.ms), wanted === 1000 ? atMost(ratio, 3) : times(ratio)];
    const written = `${time(toFile.ms)} (${times(toFile.ms / check.ms)})`;
    print(bench.name, count.toLocaleString('en'), ...figures, written, megabytes(toFile.memory));
  }
}
