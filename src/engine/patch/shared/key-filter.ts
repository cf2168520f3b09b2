// A set of keys as a table of their hashes. It is cheap to post, and most keys can be held against it undecoded.

export type KeyFilter = Int32Array<ArrayBuffer>;

/** FNV-1a, over UTF-16 units. */
export const FIRST_HASH = 0x811c9dc5 | 0;
export const nextHash = (hash: number, unit: number) => Math.imul(hash ^ unit, 0x01000193);

export function hashOf(key: string): number {
  let hash = FIRST_HASH;
  for (let at = 0; at < key.length; at++) hash = nextHash(hash, key.charCodeAt(at));
  return hash;
}

/** Where the hash is, or would go. Its lowest bit is set, so that 0 can mean a free slot. */
function slotOf(filter: KeyFilter, hash: number): number {
  const mask = filter.length - 1;
  let slot = (hash ^ (hash >>> 15)) & mask;
  while (filter[slot] !== 0 && filter[slot] !== (hash | 1)) slot = (slot + 1) & mask;
  return slot;
}

export function keyFilter(keys: ReadonlySet<string>): KeyFilter {
  const filter = new Int32Array(2 ** Math.ceil(Math.log2(3 * keys.size + 1)));
  for (const key of keys) {
    const hash = hashOf(key);
    filter[slotOf(filter, hash)] = hash | 1;
  }
  return filter;
}

export const mayHave = (filter: KeyFilter, hash: number) => filter[slotOf(filter, hash)] !== 0;
