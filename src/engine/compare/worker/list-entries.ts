import { ENTRY_WORDS, HASH, KEY, LARGE, SIZE, UNREAD } from '../../../kernel/assembly/fingerprint/codes.ts';
import type { CallContext } from '../../../pool/types.ts';
import type { Batch } from '../../document/node.ts';
import { readInto } from '../../source/read.ts';
import { type Source, sizeOf } from '../../source/source.ts';
import type { Bucketed } from '../shared/bucketed.ts';
import { ENTRY_BYTES, type Entries } from '../shared/entries.ts';
import type { Hashing } from '../shared/frame.ts';
import { bytesOf } from '../shared/steps.ts';
import { Hasher, type Totals } from './hash-values.ts';
import { layOutBuckets } from './lay-out-buckets.ts';

export interface ListRequest extends Hashing {
  readonly source: Source;
  readonly batch: Batch;
  /** The batch's last child, if the batch ends where that starts. */
  readonly large?: {
    readonly isObject: boolean;
    /** Unless its hash is not needed. */
    readonly totals?: Totals;
    /** Its key's hash. */
    readonly key?: readonly number[];
  };
  readonly sampleEvery?: number;
  /** Sorts the entries into so many buckets, by their keys. Zero asks for the totals alone. */
  readonly bucketCount?: number;
}

const encoder = new TextEncoder();

/** A value that comes twice cannot tell where it stands. */
function withoutRepeats(entries: Entries): Entries {
  const only = new Map<number, number>();
  for (let entry = 0; entry < entries.count; entry++) {
    const hash = entries.word(entry, HASH) * 2 ** 21 + (entries.word(entry, HASH + 1) >>> 11);
    only.set(hash, only.has(hash) ? -1 : entry);
  }
  return entries.pick([...only.values()].filter((entry) => entry >= 0));
}

/** Records without a key are matched by what they hold, and so go by that. */
function byKey(entries: Entries, bucketCount: number): Bucketed {
  const { words, count } = entries;
  if (bucketCount <= 1) {
    const bytes = bytesOf(words).slice(0, bucketCount * words.byteLength);
    return { bytes, ends: Uint32Array.of(bytes.length) };
  }
  const buckets = new Uint32Array(count);
  for (let entry = 0; entry < count; entry++) {
    buckets[entry] = (entries.word(entry, (entries.hasKey(entry) ? KEY : HASH) + 1) >>> 2) % bucketCount;
  }
  const { bytes, ends, offsets } = layOutBuckets(buckets, bucketCount, new Uint32Array(count).fill(ENTRY_BYTES));
  const sorted = new Uint32Array(bytes.buffer);
  for (let entry = 0, from = 0; entry < count; entry++) {
    for (let to = (offsets[entry] as number) >>> 2, left = ENTRY_WORDS; left > 0; left--)
      sorted[to++] = words[from++] as number;
  }
  return { bytes, ends };
}

/** An entry for each child in a batch. */
export async function listEntries(request: ListRequest, context: CallContext) {
  const { source, batch, large, sampleEvery, bucketCount = 1 } = request;
  const hasher = new Hasher(request);
  const standIn = encoder.encode(large ? (large.isObject ? '{}' : '[]') : '');
  const text = hasher.text(sizeOf(batch) + standIn.length);
  await readInto(source, batch.start, text.subarray(0, sizeOf(batch)));
  text.set(standIn, sizeOf(batch));
  const { start: offset, firstIndex } = batch;
  const isObject = batch.kind === 'object';
  const standsFor = large && (large.totals ?? new BigUint64Array(3));
  const listed = hasher.describe({ offset, isObject, firstIndex, sampleEvery, standsFor });
  const last = listed.count - 1;
  if (large && listed.index(last) === firstIndex + batch.count - 1) {
    listed.words[last * ENTRY_WORDS + SIZE] = large.totals ? LARGE : UNREAD;
    if (large.key) listed.words.set(large.key, last * ENTRY_WORDS + KEY);
  }

  const entries = sampleEvery ? withoutRepeats(listed) : listed;
  let keyless = 0;
  if (request.keyParts > 0)
    for (let entry = 0; entry < entries.count; entry++) keyless += Number(!entries.hasKey(entry));
  const bucketed = byKey(entries, bucketCount);
  context.transfer(bucketed.bytes.buffer);
  return { ...bucketed, keyless, totals: hasher.totals.slice() };
}
