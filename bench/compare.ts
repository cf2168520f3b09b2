import { closeSync, existsSync, openSync, readSync, renameSync, writeSync } from 'node:fs';
import { type BenchDocument, benchDocument } from './documents.ts';
import { runProcess } from './support/process.ts';
import { atMost, megabytes, printTable, time, times } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

const LINE_FEED = 10;
const CHANGED_EVERY = 100;

function lineStarts(path: string): number[] {
  const [file, block, starts] = [openSync(path, 'r'), Buffer.alloc(2 ** 24), [0]];
  for (let offset = 0, length = readSync(file, block); length > 0; offset += length, length = readSync(file, block)) {
    const bytes = block.subarray(0, length);
    for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1))
      starts.push(offset + at + 1);
  }
  closeSync(file);
  return starts;
}

/** The same on every run. */
function shuffle(order: Uint32Array): void {
  let state = 1938;
  for (let last = order.length - 1; last > 0; last--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (last + 1));
    [order[last], order[other]] = [order[other] ?? 0, order[last] ?? 0];
  }
}

/** A copy of some JSON Lines in which every hundredth record has another number in it. Gives how many that makes. */
function changedCopy({ path }: BenchDocument, isShuffled: boolean) {
  const copy = `${path}.${isShuffled ? 'shuffled' : 'changed'}.jsonl`;
  const starts = lineStarts(path);
  const changed = Math.ceil((starts.length - 1) / CHANGED_EVERY);
  if (existsSync(copy)) return { copy, changed };
  const order = Uint32Array.from({ length: starts.length - 1 }, (_, line) => line);
  if (isShuffled) shuffle(order);
  const [from, to] = [openSync(path, 'r'), openSync(`${copy}.part`, 'w')];
  for (let first = 0; first < order.length; first += 10_000) {
    const lines = Array.from(order.subarray(first, first + 10_000), (line) => {
      const bytes = Buffer.allocUnsafe((starts[line + 1] ?? 0) - (starts[line] ?? 0));
      readSync(from, bytes, 0, bytes.length, starts[line] ?? 0);
      return line % CHANGED_EVERY ? bytes : Buffer.from(String(bytes).replace(/(?<="(?:distance|sig|rank)":)-?/, '99'));
    });
    writeSync(to, Buffer.concat(lines));
  }
  for (const file of [from, to]) closeSync(file);
  renameSync(`${copy}.part`, copy);
  return { copy, changed };
}

async function compare(bench: BenchDocument, rounds: number) {
  const diff = (isShuffled: boolean, ...options: string[]) => {
    const { copy, changed } = changedCopy(bench, isShuffled);
    return async () => {
      const args = ['dist/node/lode.js', 'diff', bench.path, copy, '--format', 'jsonl', ...options];
      const { figures, answer = '' } = await runProcess(process.execPath, args, { status: 1 });
      const found = answer.split('\n').length - 1;
      if (found !== changed) throw new Error(`${bench.name} has ${changed} changes, and ${found} were found.`);
      return { figures };
    };
  };
  const check = async () => ({
    figures: (await runProcess(process.execPath, ['dist/node/lode.js', 'check', bench.path])).figures,
  });
  return inTurn(rounds, { check, byKey: diff(true, '--key', '.id'), inOrder: diff(false) });
}

export async function benchCompare({ rounds, documents, large }: Scale): Promise<void> {
  const headers = ['Document', '`check`', 'Shuffled, by key', '(≤ 10×)', 'Memory', 'In order', '(≤ 5×)', 'Memory'];
  const print = printTable('`lode diff` with 1% of the records changed, as a whole process', headers);
  const larger = [benchDocument('nested', 'jsonl', large), benchDocument('dense', 'jsonl', large)];
  for (const bench of [...documents.filter(({ layout }) => layout === 'jsonl'), ...larger]) {
    const isLarge = larger.includes(bench);
    const { check, byKey, inOrder } = await compare(bench, isLarge ? 1 : rounds);
    const figures = ({ ms, memory }: typeof check, most: number) => [
      time(ms),
      isLarge ? times(ms / check.ms) : atMost(ms / check.ms, most),
      megabytes(memory),
    ];
    print(bench.name, time(check.ms), ...figures(byKey, 10), ...figures(inOrder, 5));
  }
}
