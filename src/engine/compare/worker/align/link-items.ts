import { HASH } from '../../../../kernel/assembly/fingerprint/codes.ts';
import type { Entries } from '../../shared/entries.ts';
import { type Links, NONE } from './fewest-edits.ts';
import { linkAlike } from './link-alike.ts';
import { forEachGap, linkEqual, noLinks } from './link-equal.ts';
import { Numbering } from './numbering.ts';

/** Long lists are first walked side by side, over small edits, which is several times quicker than a search. */
const LONG = 1000;
const SMALL_EDIT = 6;
const RUN = 4;

/** Whether a run of equal items starts here. If they repeat, they could be matched elsewhere as well. */
function startsRun(a: Entries, x: number, b: Entries, y: number): boolean {
  if (x + RUN > a.count || y + RUN > b.count) return false;
  for (let at = 0; at < RUN; at++) {
    if (!a.matches(x + at, b, y + at)) return false;
    for (let earlier = 0; earlier < at; earlier++) if (a.matches(x + at, a, x + earlier)) return false;
  }
  return true;
}

/** Links the lists from their starts for as long as they keep in step, and gives where they part. */
function linkInStep(a: Entries, b: Entries, links: Links): [number, number] {
  let [x, y] = [0, 0];
  for (let edits = 0, removed = 0; edits <= SMALL_EDIT; ) {
    if (edits === 0 || startsRun(a, x + removed, b, y + edits - removed)) {
      [x, y] = [x + removed, y + edits - removed];
      while (x < a.count && y < b.count && a.matches(x, b, y)) links[x++] = y++;
      if (a.count < LONG) break;
      [edits, removed] = [1, 0];
    } else if (removed < edits) removed++;
    else [edits, removed] = [edits + 1, 0];
  }
  return [x, y];
}

/** Links the items of two arrays that are equal. Open lists go on beyond their last entries. */
export function linkEqualItems(a: Entries, b: Entries, isOpen = false): Links {
  const links = noLinks(a.count);
  const [oldFrom, newFrom] = linkInStep(a, b, links);
  let [oldTo, newTo] = [a.count, b.count];
  while (!isOpen && oldFrom < oldTo && newFrom < newTo && a.matches(oldTo - 1, b, newTo - 1)) links[--oldTo] = --newTo;
  if ((oldTo - oldFrom) * (newTo - newFrom) <= 1) return links;

  const numbering = new Numbering(HASH, oldTo - oldFrom + newTo - newFrom);
  const [old, now] = [numbering.numbersOf(a, oldFrom, oldTo), numbering.numbersOf(b, newFrom, newTo)];
  const middle = linkEqual(old, now, numbering.count, isOpen);
  for (let x = 0; x < middle.length; x++) if (middle[x] !== NONE) links[oldFrom + x] = newFrom + (middle[x] as number);
  return links;
}

export function linkAlikeItems(a: Entries, b: Entries, links: Links, newCount = b.count): void {
  forEachGap(links, newCount, (gap) => linkAlike(a, b, gap, links));
}

/** Where as many items have gone as have come, each has taken the place of one. */
export function linkInPlace(links: Links, newCount: number): void {
  forEachGap(links, newCount, ({ oldFrom, oldTo, newFrom, newTo }) => {
    if (oldTo - oldFrom === newTo - newFrom) for (let x = oldFrom; x < oldTo; x++) links[x] = newFrom + x - oldFrom;
  });
}

/** Links each item to the one that it has become. */
export function linkItems(a: Entries, b: Entries): Links {
  const links = linkEqualItems(a, b);
  linkAlikeItems(a, b, links);
  linkInPlace(links, b.count);
  return links;
}
