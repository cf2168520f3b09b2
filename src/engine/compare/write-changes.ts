import type { JsonDocument } from '../document/json-document.ts';
import { lend } from '../query/shared/spent-chunks.ts';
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
  let isEmpty = true;
  const job = createJob(engine, { old, new: now }, options);
  for await (const { bytes } of findChanges(job, format)) {
    if (!bytes?.length) continue;
    // The list's bracket takes the place of the first operation's comma.
    if (isPatch && isEmpty) bytes.set(encoder.encode('['));
    isEmpty = false;
    yield* lend(bytes);
  }
  if (isPatch) yield encoder.encode(isEmpty ? '[]\n' : '\n]\n');
  options.onProgress?.(1);
  onSummary?.(summaryOf(job));
}
