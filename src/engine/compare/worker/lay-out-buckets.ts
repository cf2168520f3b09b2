/** Makes room for items bucket by bucket, keeping their order within each, and gives the offset that each goes to. */
export function layOutBuckets(buckets: Uint32Array, bucketCount: number, sizes: Uint32Array) {
  const ends = new Uint32Array(bucketCount);
  const offsets = new Uint32Array(buckets.length);
  for (let item = 0; item < buckets.length; item++) {
    const bucket = buckets[item] as number;
    offsets[item] = ends[bucket] as number;
    ends[bucket] = (ends[bucket] as number) + (sizes[item] as number);
  }
  const starts = new Uint32Array(bucketCount);
  let total = 0;
  for (let bucket = 0; bucket < bucketCount; bucket++) {
    starts[bucket] = total;
    total += ends[bucket] as number;
    ends[bucket] = total;
  }
  for (let item = 0; item < buckets.length; item++) {
    offsets[item] = (offsets[item] as number) + (starts[buckets[item] as number] as number);
  }
  return { bytes: new Uint8Array(total), ends, offsets };
}
