import type { Owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { DEFAULT_SIZES } from '../query/plan/job.ts';
import { Spool } from '../query/plan/spool.ts';
import { findChanges, summaryOf } from './find-changes.ts';
import { type CompareOptions, createJob } from './job.ts';
import { RowIndex } from './row-index.ts';
import { bytesOf } from './shared/steps.ts';
import type { Comparison } from './shared/types.ts';
import type { CompareEngine } from './worker/tasks.ts';

/** Both documents must stay open for as long as the comparison's rows are read. */
export async function compareDocuments(
  engine: CompareEngine,
  old: JsonDocument,
  now: JsonDocument,
  options: CompareOptions = {},
): Promise<Owned<Comparison>> {
  const job = createJob(engine, { old, new: now }, options);
  const spooling = { engine, signal: job.signal, sizes: DEFAULT_SIZES };
  const [changes, steps] = [new Spool(spooling), new Spool(spooling)];
  const close = async () => void (await Promise.all([changes.close(), steps.close()]));
  const index = new RowIndex();
  let changesBefore = 0;
  try {
    for await (const { rows = [], page, bytes, tally } of findChanges(job, 'jsonl')) {
      for (const row of rows) index.add(row.is === 'same' ? row : { ...row, changesBefore });
      if (page) {
        const { steps: own, ...rest } = page;
        index.add({ ...rest, changesBefore, span: { start: steps.size, end: steps.size + own.byteLength } });
        await steps.write(bytesOf(own));
      }
      if (bytes) await changes.write(bytes);
      changesBefore += tally?.changeCount ?? 0;
    }
    const stored = await steps.finish();
    options.onProgress?.(1);
    return {
      summary: summaryOf(job),
      changes: await changes.finish(),
      rowCount: index.count,
      rows: (from, count, { signal } = {}) => index.read(job, stored, from, from + count, signal),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
