import { ENTRY_WORDS, HASH, KEY, LARGE, SIZE, UNREAD } from '../../../kernel/assembly/fingerprint/codes.ts';
import type { CallContext } from '../../../pool/types.ts';
import type { Batch } from '../../document/node.ts';
import { readInto } from '../../source/read.ts';
import { type Source, sizeOf } from '../../source/source.ts';
import { ENTRY_BYTES, type Entries } from '../shared/entries.ts';
import type { Hashing } from '../shared/frame.ts';
import { Hasher, type Totals } from './hash-values.ts';
import { intoBuckets } from './into-buckets.ts';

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
  const bucketed = intoBuckets(
    { count: bucketCount > 0 ? entries.count : 0, bucketCount },
    (entry) => {
      // Records without a key are matched by what they hold.
      if (entries.hasKey(entry)) return entries.word(entry, KEY + 1) % bucketCount;
      keyless++;
      return entries.word(entry, HASH + 1) % bucketCount;
    },
    () => ENTRY_BYTES,
    ({ buffer }) => {
      const [from, to] = [entries.words, new Uint32Array(buffer)];
      return (entry, offset) => {
        for (let word = 0; word < ENTRY_WORDS; word++)
          to[offset / 4 + word] = from[entry * ENTRY_WORDS + word] as number;
      };
    },
  );
  context.transfer(bucketed.bytes.buffer);
  return { ...bucketed, keyless, totals: hasher.totals.slice() };
}
