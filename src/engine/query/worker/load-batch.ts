import {
  HARD_POSITIONS,
  HARD_RECORDS,
  VIEW_ENTRY,
  VIEW_KEY,
  VIEW_MEMBER,
} from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { Batch } from '../../document/node.ts';
import { JsonText } from '../../jq/worker/text/json-text.ts';
import { Dictionary } from '../../jq/worker/values/dictionary.ts';
import { Keys } from '../../jq/worker/values/keys.ts';
import { arrayOf, type Value } from '../../jq/worker/values/value.ts';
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

/** Shows each record to `visit`, until that says to stop. A record must not be used once its turn is over. */
export type RecordWalk = (visit: (record: Value, position: number) => boolean) => void;

const ENTRY_KEYS = new Keys(['key', 'value']);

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

/** All records of a batch, for the evaluator. */
export function recordsIn(
  bytes: Uint8Array,
  { batch, from = 0, to = Number.POSITIVE_INFINITY, view }: BatchInput,
): RecordWalk {
  const hasKeys = batch.kind === 'object';
  const isKeyShown = view === VIEW_KEY || view === VIEW_ENTRY || view === VIEW_MEMBER;
  const end = Math.min(to, batch.firstIndex + batch.count);
  return (visit) => {
    const text = new JsonText(bytes);
    for (let position = batch.firstIndex; position < end; position++) {
      text.forget();
      const keyToken = hasKeys ? text.scan() : -1;
      let record = text.next() ?? null;
      if (position < from) continue;
      if (isKeyShown) {
        const key = hasKeys ? text.valueAt(keyToken) : position;
        if (view === VIEW_ENTRY) record = Dictionary.of(ENTRY_KEYS, [key, record]);
        else record = view === VIEW_KEY ? key : arrayOf([key, position, record]);
      }
      if (visit(record, position)) return;
    }
  };
}

/** The records that the kernel could not finish. They hold until it next allocates. */
export function hardRecordsOf(kernel: QueryKernel, { batch }: BatchInput): RecordWalk {
  return (visit) => {
    const text = new JsonText(kernel.buffer(HARD_RECORDS));
    for (const offset of new Uint32Array(kernel.buffer(HARD_POSITIONS).slice().buffer)) {
      text.forget();
      if (visit(text.next() ?? null, batch.firstIndex + offset)) return;
    }
  };
}
