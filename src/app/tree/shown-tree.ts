import type { ReadonlySignal } from '@preact/signals';
import { computed, effect } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { ViewContext } from '../selection/selection.ts';
import { TreeState } from './tree-state.ts';

export type ShownTree = ReadonlySignal<TreeState | undefined> & {
  /** Lets a tree go on with another version of its document. */
  keep(tree: TreeState, document: JsonDocument): void;
};

/** The shown document's tree. Each stays as the user left it for as long as its document is open. */
export function createShownTree(context: ViewContext): ShownTree {
  const { shown, selection } = context;
  const trees = new WeakMap<JsonDocument, TreeState>();
  const shownTree = computed(() => {
    const document = shown.document.value;
    if (!document) return undefined;
    const known = trees.get(document);
    // It may have moved on to an edited version.
    const tree = known?.document === document ? known : new TreeState(context, document, selection.select);
    trees.set(document, tree);
    return tree;
  });
  // A worker reads the first rows while the page renders what goes around them.
  shownTree.subscribe((tree) => {
    if (tree && tree.document.root.childCount > 0) tree.rows.request(tree.document.root, 0);
  });
  // Nothing tells a tree that its document has closed, so it holds others only while it is shown.
  effect(() => {
    const tree = shownTree.value;
    return () => tree?.closeStrings();
  });
  return Object.assign(shownTree, {
    keep: (tree: TreeState, document: JsonDocument) => void trees.set(document, tree),
  });
}
