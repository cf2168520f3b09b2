import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { Batch } from '../../document/node.ts';
import { readInto } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';

export interface BatchInput {
  readonly source: Source;
  readonly batch: Batch;
  /** Only the records with positions from `from` up to `to` count. Default: all. */
  readonly from?: number;
  readonly to?: number;
  /** One of the kernel's `VIEW` codes. */
  readonly view?: number;
  /** Strings may hold bytes that are not UTF-8. */
  readonly mayHaveBadBytes?: boolean;
}

/** Reads a batch into the kernel, and gives its addresses. */
export async function loadBatch(kernel: QueryKernel, input: BatchInput): Promise<Span> {
  const { source, batch, from = 0, to = Number.POSITIVE_INFINITY, view = 0, mayHaveBadBytes } = input;
  let start = kernel.allocateText(batch.end - batch.start);
  let end = start + batch.end - batch.start;
  await readInto(source, batch.start, kernel.bytes(start, end));
  const text = mayHaveBadBytes ? kernel.text(start, end) : '';
  if (text.includes('\ufffd')) [start, end] = kernel.putText(text);
  const within = (position: number) => Math.max(0, Math.min(position - batch.firstIndex, batch.count));
  kernel.exports.setBatch(start, batch.kind === 'object', view, batch.firstIndex, within(from), within(to));
  return { start, end };
}
