// Among items that have no equal, finds those that are two versions of one, by their sketches.
import { SKETCH } from '../../../../kernel/assembly/fingerprint/codes.ts';
import type { Entries } from '../../shared/entries.ts';
import type { Box, Links } from './fewest-edits.ts';

/** The share of their slots in which two sketches must agree. */
const ALIKE = 0.5;
/** How far ahead a partner is looked for, unless the other side is short. */
const REACH = 16;
/** A way is judged by so many pairs along it. */
const PAIRS_JUDGED = 4;
/** How much better a way must be than going straight on. */
const MARGIN = 0.05;

function filledSlots(bits: number): number {
  const pairs = bits | (bits >>> 2);
  return Math.imul((pairs | (pairs >>> 1)) & 0x11111111, 0x11111111) >>> 28;
}

/** From 0 to 1. */
function likeness(a: Entries, x: number, b: Entries, y: number): number {
  const [lowA, highA] = [a.word(x, SKETCH), a.word(x, SKETCH + 1)];
  const [lowB, highB] = [b.word(y, SKETCH), b.word(y, SKETCH + 1)];
  const filled = filledSlots(lowA | lowB) + filledSlots(highA | highB);
  return filled && 1 - (filledSlots(lowA ^ lowB) + filledSlots(highA ^ highB)) / filled;
}

export function linkAlike(a: Entries, b: Entries, { oldFrom, oldTo, newFrom, newTo }: Box, links: Links): void {
  const shorter = Math.min(oldTo - oldFrom, newTo - newFrom);
  const reach = Math.ceil((REACH * Math.max(oldTo - oldFrom, newTo - newFrom)) / shorter);
  let [x, y] = [oldFrom, newFrom];

  /** A positive skip passes over old items, and a negative one over new. */
  function judge(skip: number): number {
    const [fromX, fromY] = [x + Math.max(skip, 0), y + Math.max(-skip, 0)];
    const pairs = Math.min(PAIRS_JUDGED, oldTo - fromX, newTo - fromY);
    let sum = pairs > 0 ? likeness(a, fromX, b, fromY) : 0;
    if (sum < ALIKE) return 0;
    const first = sum;
    for (let pair = 1; pair < pairs; pair++) sum += likeness(a, fromX + pair, b, fromY + pair);
    return (first + sum / pairs) / 2;
  }

  for (let usual = 1; x < oldTo && y < newTo; x++, y++) {
    const here = likeness(a, x, b, y);
    if (here < usual) {
      const surplus = oldTo - x - (newTo - y);
      let [bestSkip, best] = [0, judge(0)];
      const consider = (skip: number) => {
        const score = judge(skip) - MARGIN;
        if (score > best) [bestSkip, best] = [skip, score];
      };
      for (let skip = 1; skip <= reach && skip < oldTo - x; skip++) consider(skip);
      for (let skip = 1; skip <= reach && skip < newTo - y; skip++) consider(-skip);
      consider(surplus);
      if (best === 0) continue;
      x += Math.max(bestSkip, 0);
      y += Math.max(-bestSkip, 0);
    }
    links[x] = y;
    usual = likeness(a, x, b, y);
  }
}
