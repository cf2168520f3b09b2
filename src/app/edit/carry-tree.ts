import type { Trail } from '../../engine/document/node.ts';
import { followNode } from '../../engine/edit/follow-node.ts';
import { createOutline, lineAt, linesOf, type Outline, setOpen } from '../tree/outline.ts';
import { RowCache } from '../tree/row-cache.ts';
import type { TreeState } from '../tree/tree-state.ts';
import type { EditContext } from './edit-context.ts';
import type { Passage } from './passage.ts';

/** Each takes a few calls to find again. Past this, those furthest from the view are forgotten. */
const MOST_BRANCHES = 200;
const SPARE_ROWS = 8;

const positionOf = (trail: Trail) => trail.map(({ index }) => index);

/** The containers that are not as the tree's depth would have them, and all that are open in view. */
function branchesToKeep(tree: TreeState): { trail: Trail; open: boolean }[] {
  const outline = tree.outline.peek();
  const found: { trail: Trail; open: boolean; distance: number }[] = [];
  const visit = (parent: Outline, above: Trail, line: number) => {
    let below = 0;
    for (const branch of parent.branches) {
      const [trail, own] = [[...above, branch.node], line + 1 + branch.node.index + below];
      below += branch.lines;
      if (branch.node.kind === 'string') continue;
      found.push({ trail, open: branch.open, distance: Math.abs(own - tree.scroller.top) });
      if (branch.open) visit(branch, trail, own);
    }
  };
  visit(outline, [], -1);
  return found.sort((a, b) => a.distance - b.distance).slice(0, MOST_BRANCHES);
}

/** The row that stays where it is on screen: the first that is in view and has not been deleted. */
async function findAnchor(tree: TreeState, { from, to }: Passage) {
  const first = Math.floor(tree.scroller.top);
  // At the very top, what comes in above should be seen.
  const lines = first === 0 ? [] : linesOf(tree.outline.peek(), first, SPARE_ROWS);
  for (const [at, { ancestors, parent, index }] of lines.entries()) {
    const row = tree.rows.get(parent, index);
    const found = row && !row.within ? await followNode(from, to, [...ancestors, row]) : undefined;
    if (found?.isFound) return { trail: found.trail, line: first + at };
  }
  return undefined;
}

/** Gives a function that moves the tree to the new version, unless it returns false: the tree has changed since. */
export async function prepareTree(context: EditContext, passage: Passage, selected: Trail, reveals: boolean) {
  const { from, to } = passage;
  const tree = context.tree.peek();
  if (!tree) return undefined;
  const old = tree.outline.peek();
  const following = branchesToKeep(tree).map(async ({ trail, open }) => ({
    open,
    ...(await followNode(from, to, trail)),
  }));
  const [branches, anchor] = await Promise.all([Promise.all(following), findAnchor(tree, passage)]);

  let outline = createOutline(to.root);
  // Opening a container opens all above it, so the innermost go first.
  for (const { trail, open, isFound } of branches.sort((a, b) => b.trail.length - a.trail.length)) {
    if (isFound && trail.at(-1)?.childCount) outline = setOpen(outline, trail, open);
  }
  if (reveals) outline = setOpen(outline, selected.slice(0, -1), true);
  const shift = anchor ? lineAt(outline, positionOf(anchor.trail)) - anchor.line : 0;

  const rows = new RowCache(to);
  const { first, count } = tree.scroller.frame.peek();
  const start = Math.max(0, Math.min(first + shift, outline.lines - count) - SPARE_ROWS);
  const isInView = context.navigation.view.peek() === 'tree';
  const lines = isInView ? linesOf(outline, start, count + 2 * SPARE_ROWS) : [];
  await Promise.all(lines.map(({ parent, index }) => rows.load(parent, index)));

  return () => {
    if (tree.outline.peek() !== old) return false;
    context.tree.keep(tree, to);
    tree.moveTo(to, { rows, outline, selected, shift });
    if (reveals) tree.reveal(selected);
    return true;
  };
}
