import * as code from '../../../kernel/assembly/query/codes.ts';
import { COMMA } from '../../../kernel/assembly/scan/bytes.ts';
import { mapInOrder } from '../../../pool/index.ts';
import { IDENTITY } from '../../jq/shared/expression.ts';
import { isSingle } from '../../jq/shared/traits.ts';
import { sizeOf } from '../../source/source.ts';
import { freeIfSpent, lend } from '../shared/spent-chunks.ts';
import type { Effect } from '../worker/compile/compile.ts';
import type { Partition, Run } from '../worker/sorting.ts';
import type { Chunk, Job, Lines } from './job.ts';
import { encode, firstLines } from './lines.ts';
import { scan } from './scan.ts';
import { Spool } from './spool.ts';
import type { List } from './value.ts';

/** Sorting takes memory by the entry, so batches of small records are cut as if each had this many bytes. */
const BYTES_PER_ENTRY = 64;
/** More workers would need smaller runs to stay within memory, and merging slows with the number of runs. */
const MOST_WORKERS = 4;
const ALL = 2 ** 31 - 1;

export interface SortOptions {
  /** One of the kernel's `PAYLOAD` codes. */
  readonly payload: number;
  /** One of the kernel's `AS` codes. */
  readonly form: number;
  readonly distinct?: boolean;
  readonly most?: number;
}

function effectsFor({ order }: List, payload: number): Effect[] {
  const keys = (order?.keys ?? []).flatMap(({ of, descending }) => [
    { code: code.KEY_VALUE, of },
    { code: code.KEY_END, operand: Number(descending) },
  ]);
  const operand = payload | (order?.latestFirst ? code.LATEST_FIRST : 0);
  return [...keys, { code: code.ENTRY, operand, of: payload === code.PAYLOAD_VALUE ? IDENTITY : undefined }];
}

/** Sorts a list of any length in bounded memory, and gives it a partition at a time. See worker/sorting.ts. */
export async function* sort(job: Job, list: List, { payload, form, distinct = false, most = ALL }: SortOptions) {
  const { engine, sizes, signal } = job;
  const { records, steps } = list;
  const ahead = Math.min(engine.size + 1, MOST_WORKERS);
  const partitionBytes = sizes.sortBytes / Math.max(2, Math.min(engine.size, MOST_WORKERS));
  const bytesPerRecord = sizeOf(records.node) / (records.node.childCount || 1);
  const density = !steps.every((step) => isSingle(step)) ? 1 / 8 : Math.min(1, bytesPerRecord / BYTES_PER_ENTRY);

  const spool = new Spool(job);
  try {
    const runs: Run[] = [];
    for await (const { bytes, samples } of scan<{ bytes: Chunk; samples: string }>(job, records, {
      steps,
      effects: effectsFor(list, payload),
      call: (request, signal) =>
        engine.call('sortBatch', { ...request, distinct, most, sampleBytes: sizes.sampleBytes }, { signal }),
      batchBytes: partitionBytes * density,
      ahead,
      share: most === ALL ? 0.55 : 0.95,
    })) {
      runs.push({ start: spool.size, end: spool.size + bytes.length, samples });
      await spool.write(bytes);
      freeIfSpent(bytes);
    }

    const source = await spool.finish();
    const partitions = await engine.call('planMerge', { runs, partitionBytes, distinct }, { signal });
    const merge = (partition: Partition, signal: AbortSignal) =>
      engine.call('mergePartition', { ...partition, source, form, distinct, most }, { signal });
    const advance = job.beginPass(sizeOf(records.node), 0.95);
    let merged = 0;
    for await (const result of mapInOrder(partitions, merge, { ahead, signal })) {
      advance((sizeOf(records.node) * ++merged) / partitions.length);
      if (result.bytes.length > 0) yield result;
    }
  } finally {
    await spool.close();
  }
}

export async function* sortedLines(job: Job, list: List, options: Partial<SortOptions> = {}): Lines {
  async function* lines() {
    for await (const { bytes } of sort(job, list, { payload: code.PAYLOAD_VALUE, form: code.AS_LINES, ...options })) {
      yield* lend(bytes);
    }
  }
  yield* options.most === undefined ? lines() : firstLines(lines(), options.most);
}

/** One array for each key of the list's order. */
export async function* groupedLines(job: Job, list: List): Lines {
  let openKey: string | undefined;
  for await (const part of sort(job, list, { payload: code.PAYLOAD_VALUE, form: code.AS_GROUPS })) {
    if (part.firstKey === openKey) part.bytes[0] = COMMA;
    else if (openKey !== undefined) yield encode(']\n');
    yield* lend(part.bytes);
    openKey = part.lastKey;
  }
  if (openKey !== undefined) yield encode(']\n');
}
