import type { Bucketed } from '../shared/bucketed.ts';

/**
 * Lays items out bucket by bucket, keeping their order within each. `write` is given an item, and the offset that it
 * goes to.
 */
export function intoBuckets(
  { count, bucketCount }: { count: number; bucketCount: number },
  bucketOf: (item: number) => number,
  sizeOf: (item: number) => number,
  writerFor: (bytes: Uint8Array<ArrayBuffer>) => (item: number, offset: number) => void,
): Bucketed {
  const buckets = new Uint32Array(count);
  const ends = new Uint32Array(bucketCount);
  for (let item = 0; item < count; item++) {
    const bucket = bucketOf(item);
    buckets[item] = bucket;
    ends[bucket] = (ends[bucket] as number) + sizeOf(item);
  }
  let total = 0;
  for (const [bucket, size] of ends.entries()) {
    ends[bucket] = total;
    total += size;
  }
  const bytes = new Uint8Array(total);
  const write = writerFor(bytes);
  for (let item = 0; item < count; item++) {
    const bucket = buckets[item] as number;
    write(item, ends[bucket] as number);
    ends[bucket] = (ends[bucket] as number) + sizeOf(item);
  }
  return { bytes, ends };
}
