// Myers' search for the fewest insertions and removals, in rounds of bounded cost.

/** For each item of one list, the position of its partner in the other, or `NONE`. Positions only rise. */
export type Links = Int32Array;
export const NONE = -1;

export interface Box {
  readonly oldFrom: number;
  readonly oldTo: number;
  readonly newFrom: number;
  readonly newTo: number;
}

const MOST_EDITS = 2048;
const FEWEST_EDITS = 48;
/** What the longer rounds may cost, in steps for each item. */
const STEPS_AN_ITEM = 32;
const LEAST_STEPS = 256 ** 2;

/** How far each diagonal has come after each number of edits: row `edits` starts at `edits * (edits + 1) / 2`. */
let reached = new Int32Array(0);

/** Whether the best way onto a diagonal is by a removal, from the one before it in the row above. */
const isByRemoval = (above: number, place: number, edits: number) =>
  place === edits || (place > 0 && (reached[above + place - 1] as number) >= (reached[above + place] as number));

/** Links items along the way that gets furthest with at most so many edits, and gives the box that is left. */
function advance(a: Int32Array, b: Int32Array, box: Box, links: Links, mostEdits: number, isOpen: boolean): Box {
  const { oldFrom, oldTo, newFrom, newTo } = box;
  const needed = ((mostEdits + 1) * (mostEdits + 2)) / 2;
  if (reached.length < needed) reached = new Int32Array(needed);
  let best = { edits: 0, place: 0, gain: -1 };

  search: for (let edits = 0, row = 0; edits <= mostEdits; row += ++edits) {
    for (let place = 0; place <= edits; place++) {
      const above = row - edits;
      let x = oldFrom;
      if (edits > 0) {
        x = isByRemoval(above, place, edits)
          ? (reached[above + place - 1] as number) + 1
          : (reached[above + place] as number);
      }
      let y = newFrom + x - oldFrom - (2 * place - edits);
      for (; x < oldTo && y < newTo && a[x] === b[y]; x++) y++;
      reached[row + place] = x;
      if (x > oldTo || y > newTo) continue;
      const isDone = isOpen ? x === oldTo || y === newTo : x === oldTo && y === newTo;
      if (isDone || x + y > best.gain) best = { edits, place, gain: x + y };
      if (isDone) break search;
    }
  }

  let { edits, place } = best;
  let row = (edits * (edits + 1)) / 2;
  const end = reached[row + place] as number;
  for (; edits >= 0; row -= edits--) {
    const above = row - edits;
    const wasRemoval = edits > 0 && isByRemoval(above, place, edits);
    const from =
      edits === 0 ? oldFrom : wasRemoval ? (reached[above + place - 1] as number) + 1 : reached[above + place];
    const offset = newFrom - oldFrom - (2 * place - edits);
    for (let x = from as number; x < (reached[row + place] as number); x++) links[x] = x + offset;
    if (wasRemoval) place--;
  }
  return { oldFrom: end, oldTo, newFrom: best.gain - end, newTo };
}

/**
 * Links equal items within a box, and tells whether no way could link more. An open box ends where either list does,
 * as both go on beyond it.
 */
export function linkByFewestEdits(a: Int32Array, b: Int32Array, whole: Box, links: Links, isOpen = false): boolean {
  const size = whole.oldTo - whole.oldFrom + whole.newTo - whole.newFrom;
  let budget = Math.max(LEAST_STEPS, STEPS_AN_ITEM * size);
  let rounds = 0;
  for (let box = whole; box.oldFrom < box.oldTo && box.newFrom < box.newTo; rounds++) {
    const mostEdits = Math.min(size, MOST_EDITS, Math.max(FEWEST_EDITS, Math.floor(Math.sqrt(Math.max(0, budget)))));
    budget -= (mostEdits * mostEdits) / 2;
    box = advance(a, b, box, links, mostEdits, isOpen);
  }
  return rounds <= 1;
}
