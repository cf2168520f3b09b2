import { HASH } from '../../../kernel/assembly/fingerprint/codes.ts';
import type { CallContext } from '../../../pool/types.ts';
import { free } from '../../query/shared/spent-chunks.ts';
import { Entries } from '../shared/entries.ts';
import { type Links, NONE } from './align/fewest-edits.ts';
import { countLinks, linkUnique } from './align/link-equal.ts';
import { linkAlikeItems, linkEqualItems, linkInPlace } from './align/link-items.ts';
import { Numbering } from './align/numbering.ts';
import { StepList } from './step-list.ts';

/** The next entries of one array. */
export interface Window {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The index of the first item that has not been aligned. */
  readonly from: number;
  /** How many items lie beyond the window, before the place where the arrays are known to meet again. */
  readonly beyond: number;
}

interface WindowRequest {
  readonly old: Window;
  readonly new: Window;
  /** Whether to give up if most items have no equal, which may mean that theirs lie beyond the window. */
  readonly mayGiveUp: boolean;
}

/** So many entries of the old window, and of the new. */
type Used = readonly [number, number];

/** So many links in a row are no accident. */
const SURE_RUN = 32;

/** Up to the end of the last run of so many links. */
function upToLastLinks(links: Links, run = 1): Used {
  const startsRun = (first: number, link: number) => links[first] !== NONE && links[first] === link - run + 1;
  const last = links.findLastIndex((link, x) => link !== NONE && startsRun(x - run + 1, link));
  return last < 0 ? [0, 0] : [last + 1, (links[last] as number) + 1];
}

/** Links an open window, and gives how much of it is settled. What follows the last link may have partners beyond. */
function settle(a: Entries, b: Entries, links: Links, { old, new: now }: WindowRequest): Used {
  const enough = Math.max(a.count, b.count) / 4;
  const ifFar = (used: Used) => (Math.max(...used) >= enough ? used : undefined);
  /** The side that has far more to come gives up its surplus. */
  function withSurplus([x, y]: Used): Used | undefined {
    const surplus = a.count - x + old.beyond - (b.count - y + now.beyond);
    if (surplus >= enough && a.count - x >= enough) return [Math.min(a.count, x + surplus), y];
    return -surplus >= enough && b.count - y >= enough ? [x, Math.min(b.count, y - surplus)] : undefined;
  }

  const equal = upToLastLinks(links);
  // The few items that one side has left may yet meet their equals, and must not settle for what is merely alike.
  const hasEnded = old.beyond === 0 || now.beyond === 0;
  const settled = ifFar(upToLastLinks(links, SURE_RUN)) ?? ifFar(equal) ?? (hasEnded ? withSurplus(equal) : undefined);
  linkAlikeItems(a, b, links.subarray(0, settled?.[0]), settled?.[1]);
  const alike = upToLastLinks(links);
  return settled ?? ifFar(alike) ?? withSurplus(alike) ?? [a.count, b.count];
}

/** The steps for as much of two windows as can be settled, and how many entries of each that is. */
export function alignWindow(request: WindowRequest, context: CallContext) {
  const [a, b] = [Entries.ofBytes(request.old.bytes), Entries.ofBytes(request.new.bytes)];
  const isOpen = request.old.beyond + request.new.beyond > 0;
  const all = linkEqualItems(a, b, isOpen);
  if (isOpen && request.mayGiveUp && countLinks(all) < Math.min(a.count, b.count) / 2) return undefined;
  if (!isOpen) linkAlikeItems(a, b, all);
  const [oldUsed, newUsed] = isOpen ? settle(a, b, all, request) : [a.count, b.count];
  const links = all.subarray(0, oldUsed);
  linkInPlace(links, newUsed);

  const list = new StepList(a, b);
  let y = 0;
  for (let x = 0; x <= oldUsed; x++) {
    const partner = x < oldUsed ? (links[x] as number) : newUsed;
    if (partner === NONE) {
      list.remove(x);
      continue;
    }
    for (; y < partner; y++) list.add(y, x > 0 ? a.index(x - 1) + 1 : request.old.from);
    if (x < oldUsed) list.pair(x, y++);
  }
  const { steps } = list;
  for (const { words } of [a, b]) free(words.buffer);
  context.transfer(steps.buffer);
  return { steps, oldUsed, newUsed };
}

/** From samples of two arrays, the indexes of items that are the same in both and keep their order, in pairs. */
export function findAnchors(samples: Record<'old' | 'new', Uint8Array<ArrayBuffer>>) {
  const [a, b] = [Entries.ofBytes(samples.old), Entries.ofBytes(samples.new)];
  const numbering = new Numbering(HASH, a.count + b.count);
  const links = linkUnique(numbering.numbersOf(a), numbering.numbersOf(b), numbering.count);
  const linked = Uint32Array.from(links.keys()).filter((x) => links[x] !== NONE);
  return { old: linked.map((x) => a.index(x)), new: linked.map((x) => b.index(links[x] as number)) };
}
