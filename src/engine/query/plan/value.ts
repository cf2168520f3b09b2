// What the planner has in hand: a place in a document, or a list that has not been made yet.

import type { JsonDocument } from '../../document/json-document.ts';
import type { JsonNode, Path } from '../../document/node.ts';
import type { Expression, Steps } from '../shared/syntax/expression.ts';

export interface Located {
  readonly document: JsonDocument;
  readonly node: JsonNode;
  /** From the root to the node, where that is known. */
  readonly path?: Path;
}

/** The children of a node with positions from `from` up to `to`. */
export interface Records extends Located {
  readonly from: number;
  readonly to: number;
  /** One of the kernel's `VIEW` codes. */
  readonly view: number;
  /** The node is not the records' container, but the only record. */
  readonly alone?: boolean;
}

/** Any chain of `sort_by` and `reverse` comes to one of these. */
export interface Order {
  readonly keys: readonly { readonly of: Expression; readonly descending: boolean }[];
  /** Whether items with equal keys come in the reverse of their first order. */
  readonly latestFirst: boolean;
}

/** An array that has not been made yet: what `steps` give for each record, put in `order`. */
export interface List {
  readonly records: Records;
  readonly steps: Steps;
  readonly order?: Order;
}

export const FIRST_ORDER: Order = { keys: [], latestFirst: false };

export function sortedBy(of: Expression, { keys, latestFirst } = FIRST_ORDER): Order {
  return { keys: [{ of, descending: false }, ...keys], latestFirst };
}

export function reversed({ keys, latestFirst } = FIRST_ORDER): Order {
  return { keys: keys.map(({ of, descending }) => ({ of, descending: !descending })), latestFirst: !latestFirst };
}

/** True if its items are the records as they stand. */
export const isPlain = ({ steps, order }: List) => steps.length === 0 && !order;

export type Value = Located | List;
