import { formatCount } from '../../common/format.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { LIMITS, mebibytes } from '../document/limits.ts';
import { free, lend } from '../query/shared/spent-chunks.ts';
import { findChanges, summaryOf } from './find-changes.ts';
import { type CompareOptions, createJob } from './job.ts';
import type { Format } from './shared/frame.ts';
import type { Summary } from './shared/types.ts';
import type { CompareEngine } from './worker/tasks.ts';

export interface WriteOptions extends CompareOptions {
  readonly format: Format;
  /** Called after the last change. */
  readonly onSummary?: (summary: Summary) => void;
}

const encoder = new TextEncoder();

/** The changes from one document to another, as they are found. The work goes on only as fast as they are read. */
export async function* writeChanges(
  engine: CompareEngine,
  old: JsonDocument,
  now: JsonDocument,
  { format, onSummary, ...options }: WriteOptions,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const isPatch = format === 'patch';
  let size = 0;
  const job = createJob(engine, { old, new: now }, options);
  for await (const { bytes, page } of findChanges(job, format)) {
    if (page) free(page.steps.buffer);
    if (!bytes?.length) continue;
    // The list's bracket takes the place of the first operation's comma.
    if (isPatch && size === 0) bytes.set(encoder.encode('['));
    size += bytes.length;
    yield* lend(bytes);
  }
  if (isPatch) yield encoder.encode(size === 0 ? '[]\n' : '\n]\n');
  if (isPatch && (size >= LIMITS.editBytes || job.tally.changeCount > LIMITS.patchOperations)) {
    const most = `${formatCount(LIMITS.patchOperations)} operations in ${mebibytes(LIMITS.editBytes)}`;
    job.notices.add(`Lode applies at most ${most} at a time, so this patch would have to be applied in parts.`);
  }
  options.onProgress?.(1);
  onSummary?.(summaryOf(job));
}
