import {
  HARD_POSITIONS,
  HARD_RECORDS,
  VIEW_ENTRY,
  VIEW_KEY,
  VIEW_MEMBER,
} from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import { JsonText } from '../../jq/worker/text/json-text.ts';
import { arrayOf, entryOf, type Value } from '../../jq/worker/values/value.ts';
import type { BatchInput } from './load-batch.ts';

/**
 * Shows each record to `visit`, until that says to stop. A record is good only for its turn; or, if there is a
 * `release`, until that is next called.
 */
export type RecordWalk = (visit: (record: Value, position: number) => boolean, release?: () => void) => void;

/** Records that are kept for longer than this outlive the young heap, and cost far more to collect. */
const KEPT_RECORDS = 2048;

/** One tape serves each walk in turn, as fresh memory is slow to touch and to be given back. */
const SHARED_TAPE = new Int32Array(2 ** 19);

/** A text whose tape is taken back between records, as often as `release` allows. */
function reading(bytes: Uint8Array, release?: () => void) {
  const text = new JsonText(bytes);
  text.tokens = SHARED_TAPE;
  let kept = 0;
  const beforeRecord = () => {
    if (release && (++kept < KEPT_RECORDS || !text.isScanned)) return;
    kept = 0;
    release?.();
    text.forget();
  };
  return { text, beforeRecord };
}

/** All records of a batch, for the evaluator. */
export function recordsIn(
  bytes: Uint8Array,
  { batch, from = 0, to = Number.POSITIVE_INFINITY, view }: BatchInput,
): RecordWalk {
  const hasKeys = batch.kind === 'object';
  const isKeyShown = view === VIEW_KEY || view === VIEW_ENTRY || view === VIEW_MEMBER;
  const end = Math.min(to, batch.firstIndex + batch.count);
  return (visit, release) => {
    const { text, beforeRecord } = reading(bytes, release);
    for (let position = batch.firstIndex; position < end; position++) {
      beforeRecord();
      const keyToken = hasKeys ? text.scan() : -1;
      let record = text.next() ?? null;
      if (position < from) continue;
      if (isKeyShown) {
        const key = hasKeys ? text.valueAt(keyToken) : position;
        if (view === VIEW_ENTRY) record = entryOf(key, record);
        else record = view === VIEW_KEY ? key : arrayOf([key, position, record]);
      }
      if (visit(record, position)) return;
    }
  };
}

/** The records that the kernel could not finish. They hold until it next allocates. */
export function hardRecordsOf(kernel: QueryKernel, { batch }: BatchInput): RecordWalk {
  return (visit, release) => {
    const { text, beforeRecord } = reading(kernel.buffer(HARD_RECORDS), release);
    for (const offset of new Uint32Array(kernel.buffer(HARD_POSITIONS).slice().buffer)) {
      beforeRecord();
      if (visit(text.next() ?? null, batch.firstIndex + offset)) return;
    }
  };
}
