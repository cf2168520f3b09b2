import { copyPath, copyValue } from './copy.ts';
import { linesOf } from './outline.ts';
import type { TreeState } from './tree-state.ts';

type Command = (tree: TreeState) => unknown;

/** The ARIA tree pattern, and Lode's own keys. */
export const commands: Readonly<Record<string, Command>> = {
  ArrowDown: (tree) => selectLine(tree, tree.selectedLine + 1),
  ArrowUp: (tree) => selectLine(tree, tree.selectedLine - 1),
  PageDown: (tree) => selectLine(tree, tree.selectedLine + tree.scroller.rowsPerPage),
  PageUp: (tree) => selectLine(tree, tree.selectedLine - tree.scroller.rowsPerPage),
  Home: (tree) => selectLine(tree, 0),
  End: selectLast,
  'Mod+Home': (tree) => selectLine(tree, 0),
  'Mod+End': selectLast,
  'Mod+ArrowUp': (tree) => selectLine(tree, 0),
  'Mod+ArrowDown': selectLast,
  ArrowRight: openOrEnter,
  ArrowLeft: closeOrLeave,
  Enter: toggle,
  ' ': toggle,
  c: copySelected,
  'Mod+c': copySelected,
  p: (tree) => copyPath(tree.selected.peek(), 'jq'),
  '*': (tree) => tree.expandTo(Number.POSITIVE_INFINITY),
  ...Object.fromEntries([...'0123456789'].map((digit) => [digit, (tree: TreeState) => tree.expandTo(Number(digit))])),
};

/** Gives whether the line opened, as one that `depth` covers does on being reached. */
async function selectLine(tree: TreeState, number: number): Promise<boolean> {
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

async function selectLast(tree: TreeState): Promise<void> {
  while (await selectLine(tree, Number.POSITIVE_INFINITY));
}

function openOrEnter(tree: TreeState): unknown {
  if (tree.selectedLine < 0) return selectLine(tree, 0);
  if (!isOpen(tree)) return toggle(tree);
  return selectLine(tree, tree.selectedLine + 1);
}

function closeOrLeave(tree: TreeState): void {
  const trail = tree.selected.peek();
  if (isOpen(tree)) toggle(tree);
  else if (trail.length > 1) tree.select(trail.slice(0, -1));
}

function toggle(tree: TreeState): void {
  const trail = tree.selected.peek();
  const row = trail.at(-1);
  if (!row || tree.document.refresh(row).childCount === 0) return;
  tree.setOpen(trail, !isOpen(tree));
  tree.scroller.show(tree.selectedLine);
}

function copySelected({ document, selected }: TreeState): void {
  copyValue(document, selected.peek().at(-1) ?? document.root);
}

function isOpen(tree: TreeState): boolean {
  const line = tree.selectedLine;
  return line >= 0 && linesOf(tree.outline.peek(), line, 1)[0]?.open === true;
}
