import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Trail } from '../../engine/document/node.ts';
import { locate } from '../selection/located-node.ts';
import type { ViewContext } from '../selection/selection.ts';
import { TreeState } from './tree-state.ts';

/** One record as a tree of its own, all open. What is selected in it is inspected. */
export function createRecordTree(context: ViewContext, document: JsonDocument, record: Trail): TreeState {
  const inspect = (trail: Trail) => {
    context.selection.inspected.value = { ...locate(document, [...record, ...trail]), isChosen: true };
  };
  const tree = new TreeState(context, document, inspect, record);
  tree.depth.value = Number.POSITIVE_INFINITY;
  return tree;
}
