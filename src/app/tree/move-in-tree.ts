import { linesOf } from './outline.ts';
import type { TreeState } from './tree-state.ts';

/** Gives whether the line opened, as one that `depth` covers does on being reached. */
export async function selectLine(tree: TreeState, number: number): Promise<boolean> {
  const outline = tree.outline.peek();
  const [line] = linesOf(outline, Math.max(0, Math.min(number, outline.lines - 1)), 1);
  const row = line && (await tree.rows.load(line.parent, line.index));
  if (!line || !row) return false;
  const trail = [...line.ancestors, row];
  const opens = tree.opensByDepth(line, row);
  if (opens) tree.setOpen(trail, true);
  tree.select(trail);
  return opens;
}

export async function selectLast(tree: TreeState): Promise<void> {
  while (await selectLine(tree, Number.POSITIVE_INFINITY));
}

export function openOrEnter(tree: TreeState): unknown {
  if (tree.selectedLine < 0) return selectLine(tree, 0);
  if (!isOpen(tree)) return toggle(tree);
  return selectLine(tree, tree.selectedLine + 1);
}

export function closeOrLeave(tree: TreeState): unknown {
  const trail = tree.selected.peek();
  if (isOpen(tree)) return toggle(tree);
  return trail.length > 1 && tree.select(trail.slice(0, -1));
}

export async function toggle(tree: TreeState): Promise<void> {
  const trail = tree.selected.peek();
  const row = trail.at(-1);
  const opens = !isOpen(tree);
  if (!row || (await tree.withChildren(row)).childCount === 0) return;
  tree.setOpen(trail, opens);
  tree.scroller.show(tree.selectedLine);
}

function isOpen(tree: TreeState): boolean {
  const line = tree.selectedLine;
  return line >= 0 && linesOf(tree.outline.peek(), line, 1)[0]?.open === true;
}
