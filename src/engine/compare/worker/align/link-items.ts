import { HASH } from '../../../../kernel/assembly/fingerprint/codes.ts';
import type { Entries } from '../../shared/entries.ts';
import { type Links, NONE } from './fewest-edits.ts';
import { linkAlike } from './link-alike.ts';
import { forEachGap, linkEqual, noLinks } from './link-equal.ts';
import { Numbering } from './numbering.ts';

/** Links the items of two arrays that are equal. Open lists go on beyond their last entries. */
export function linkEqualItems(a: Entries, b: Entries, isOpen = false): Links {
  const links = noLinks(a.count);
  let [from, oldTo, newTo] = [0, a.count, b.count];
  for (; from < oldTo && from < newTo && a.matches(from, b, from); from++) links[from] = from;
  while (!isOpen && from < oldTo && from < newTo && a.matches(oldTo - 1, b, newTo - 1)) links[--oldTo] = --newTo;
  if (from === oldTo || from === newTo || oldTo + newTo === 2 * from + 2) return links;

  const numbering = new Numbering(HASH, oldTo + newTo - 2 * from);
  const [old, now] = [numbering.numbersOf(a, from, oldTo), numbering.numbersOf(b, from, newTo)];
  const middle = linkEqual(old, now, numbering.count, isOpen);
  for (let x = 0; x < middle.length; x++) if (middle[x] !== NONE) links[from + x] = from + (middle[x] as number);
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
