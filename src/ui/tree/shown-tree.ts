import { computed } from '@preact/signals';
import type { JsonDocument } from '../../engine/json-document.ts';
import { select } from '../shell/selection.ts';
import { shownDocument } from '../shell/shown.ts';
import { TreeState } from './tree-state.ts';

const trees = new WeakMap<JsonDocument, TreeState>();

/** The tree of the shown document. It stays as the user left it for as long as the document is open. */
export const shownTree = computed(() => {
  const document = shownDocument.value;
  if (!document) return undefined;
  const tree = trees.get(document) ?? new TreeState(document, select);
  trees.set(document, tree);
  return tree;
});
