import { type Box, type Links, linkByFewestEdits, NONE } from './fewest-edits.ts';

export const noLinks = (count: number): Links => new Int32Array(count).fill(NONE);

function countsOf(items: Int32Array, valueCount: number): Uint8Array {
  const counts = new Uint8Array(valueCount);
  for (const item of items) counts[item] = counts[item] ? 2 : 1;
  return counts;
}

/** Links as many as can keep their order of the values that each list has once. */
export function linkUnique(a: Int32Array, b: Int32Array, valueCount: number): Links {
  const [inA, inB] = [countsOf(a, valueCount), countsOf(b, valueCount)];
  const places = new Int32Array(valueCount);
  for (let y = 0; y < b.length; y++) places[b[y] as number] = y;
  const partnerOf = (x: number) => places[a[x] as number] as number;

  // The last item of the best chain of each length, and for each item the one before it.
  const ends: number[] = [];
  const before = new Int32Array(a.length);
  for (let x = 0; x < a.length; x++) {
    if (inA[a[x] as number] !== 1 || inB[a[x] as number] !== 1) continue;
    let low = 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (partnerOf(ends[middle] as number) < partnerOf(x)) low = middle + 1;
      else high = middle;
    }
    before[x] = ends[low - 1] ?? NONE;
    ends[low] = x;
  }
  const links = noLinks(a.length);
  for (let x = ends.at(-1) ?? NONE; x !== NONE; x = before[x] as number) links[x] = partnerOf(x);
  return links;
}

/** Calls `visit` with each stretch that lies between two links, or at an end, and is not empty on both sides. */
export function forEachGap(links: Links, newCount: number, visit: (gap: Box) => void): void {
  let [oldFrom, newFrom] = [0, 0];
  for (let oldTo = 0; oldTo <= links.length; oldTo++) {
    const newTo = oldTo < links.length ? (links[oldTo] as number) : newCount;
    if (newTo === NONE) continue;
    if (oldTo > oldFrom || newTo > newFrom) visit({ oldFrom, oldTo, newFrom, newTo });
    oldFrom = oldTo + 1;
    newFrom = newTo + 1;
  }
}

export function countLinks(links: Links): number {
  let count = 0;
  for (const link of links) if (link !== NONE) count++;
  return count;
}

function linkShared(a: Int32Array, b: Int32Array, valueCount: number, isOpen: boolean): Links {
  const links = noLinks(a.length);
  const whole = { oldFrom: 0, oldTo: a.length, newFrom: 0, newTo: b.length };
  if (linkByFewestEdits(a, b, whole, links, isOpen)) return links;
  // The search loses its way in a long stretch that has moved, and unique values in a list that has few of them.
  const other = linkUnique(a, b, valueCount);
  forEachGap(other, b.length, (gap) => linkByFewestEdits(a, b, gap, other, isOpen && gap.oldTo === a.length));
  return countLinks(other) > countLinks(links) ? other : links;
}

/** The items whose values the other list has too, and where they stand. */
function sharedWith(items: Int32Array, counts: Uint8Array) {
  const places = new Int32Array(items.length);
  let count = 0;
  for (let place = 0; place < items.length; place++) if (counts[items[place] as number]) places[count++] = place;
  return { places, items: places.subarray(0, count).map((place) => items[place] as number) };
}

/** Links equal items of two lists of numbers below `valueCount`: as many as possible, or nearly so if that is costly. */
export function linkEqual(a: Int32Array, b: Int32Array, valueCount: number, isOpen = false): Links {
  const old = sharedWith(a, countsOf(b, valueCount));
  const now = sharedWith(b, countsOf(a, valueCount));
  const links = noLinks(a.length);
  const shared = linkShared(old.items, now.items, valueCount, isOpen);
  for (let x = 0; x < shared.length; x++) {
    if (shared[x] !== NONE) links[old.places[x] as number] = now.places[shared[x] as number] as number;
  }
  return links;
}
