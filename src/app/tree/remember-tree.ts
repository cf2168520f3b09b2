import { batch } from '@preact/signals';
import { until } from '../../common/watch.ts';
import type { Row, Trail } from '../../engine/document/node.ts';
import type { ViewContext } from '../selection/selection.ts';
import { lineAt, linesOf, type Outline, type Position, positionOf } from './outline.ts';
import type { TreeState } from './tree-state.ts';

const MOST_BRANCHES = 200;

/** How a tree was left. It holds indexes only, so nothing of the document itself is stored. */
interface Memory {
  readonly depth: number;
  readonly branches: readonly { readonly position: Position; readonly open: boolean }[];
  readonly selected: Position;
  readonly top: Position;
  /** How much of the top line was scrolled out of view. */
  readonly fraction: number;
}

const restored = new WeakSet<TreeState>();

/** Carries a tree's open nodes and scroll position over a reload, until the returned function is called. */
export function rememberTree(context: ViewContext, tree: TreeState): () => void {
  const { page, navigation } = context;
  const key = `lode:tree:1:${navigation.documentId.peek()}`;
  const watching = new AbortController();
  const save = () => restored.has(tree) && page.writeStored('sessionStorage', key, memoryOf(tree));
  page.on('leave', save, watching.signal);

  const memory = page.readStored<Memory>('sessionStorage', key);
  if (!memory) restored.add(tree);
  if (memory && !restored.has(tree)) {
    // It is only a convenience: if it fails, the tree starts from the selection.
    restore(context, tree, memory, watching.signal)
      .catch(() => {})
      .finally(() => restored.add(tree));
  }
  return () => {
    save();
    watching.abort();
  };
}

function memoryOf(tree: TreeState): Memory {
  const outline = tree.outline.peek();
  const depth = tree.depth.peek();
  const [line] = linesOf(outline, Math.floor(tree.scroller.top), 1);
  const branches: { position: Position; open: boolean }[] = [];
  const visit = (parent: Outline, above: Position) => {
    for (const branch of parent.branches) {
      const position = [...above, branch.node.index];
      if (branch.open !== position.length <= depth) branches.push({ position, open: branch.open });
      if (branch.open) visit(branch, position);
    }
  };
  visit(outline, []);
  return {
    depth: Math.min(depth, Number.MAX_SAFE_INTEGER),
    branches: branches.slice(0, MOST_BRANCHES),
    selected: tree.selectedInDocument.peek().map((row) => row.index),
    top: line ? positionOf(line) : [],
    fraction: tree.scroller.top % 1,
  };
}

async function restore(
  { shown, selection }: ViewContext,
  tree: TreeState,
  memory: Memory,
  signal: AbortSignal,
): Promise<void> {
  await until(
    () => shown.isComplete.value && tree.selected.value.length >= (selection.current.value?.path.length ?? 1),
    signal,
  );
  const selected = tree.selected.peek();
  const scrolled = tree.scroller.top;
  const movedOn = selected.length > 0 ? `${selected.map((row) => row.index)}` !== `${memory.selected}` : scrolled > 0;
  if (movedOn) return;

  const top = await trailAt(tree, memory.top);
  const trails: Trail[] = [];
  // In turn, so that a string on the way to several is read once.
  for (const { position, open } of memory.branches) trails.push(await trailAt(tree, position, open));
  if (signal.aborted || tree.selected.peek() !== selected) return;
  batch(() => {
    tree.depth.value = memory.depth;
    tree.setOpen(top.slice(0, -1), true);
    for (const [at, { position, open }] of memory.branches.entries()) {
      const trail = trails[at];
      if (trail?.length === position.length && trail.at(-1)?.childCount) tree.setOpen(trail, open);
    }
    tree.scroller.scrollTo(
      lineAt(
        tree.outline.peek(),
        top.map((row) => row.index),
      ) + memory.fraction,
    );
  });
}

/** As much of a position as the document still has. Strings on the way are expanded, and the last if it `isOpen`. */
async function trailAt(tree: TreeState, position: Position, isOpen = false): Promise<Trail> {
  const { document, rows } = tree;
  const trail: Row[] = [];
  for (const index of position) {
    const parent = trail.at(-1) ?? document.root;
    const row = index < parent.childCount && (await rows.load(parent, index));
    if (!row) break;
    trail.push(isOpen || trail.length < position.length - 1 ? await tree.withChildren(row) : row);
  }
  return trail;
}
