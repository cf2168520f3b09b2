import { computed } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { select } from '../shell/selection.ts';
import { shownDocument } from '../shell/shown.ts';
import { TreeState } from './tree-state.ts';

const trees = new WeakMap<JsonDocument, TreeState>();

/** A document's tree stays as the user left it for as long as the document is open. */
function treeOf(document: JsonDocument): TreeState {
  const tree = trees.get(document) ?? new TreeState(document, select);
  trees.set(document, tree);
  return tree;
}

export const shownTree = computed(() => shownDocument.value && treeOf(shownDocument.value));

/** Lets a worker read the first rows while the page renders what goes around them. */
export function requestFirstRows(document: JsonDocument): void {
  if (document.root.childCount > 0) treeOf(document).rows.request(document.root, 0);
}
