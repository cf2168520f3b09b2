// What the planner has in hand: a place in a document, a list that has not been made yet, or a value of its own.

import type { JsonDocument } from '../../document/json-document.ts';
import { type JsonNode, kindStartingWith, type Path } from '../../document/node.ts';
import { branchesOf, type Expression, json, knownKeys, literal, pipe, type Steps } from '../../jq/shared/expression.ts';
import { contains, findAll } from '../../jq/shared/parts.ts';
import { sizeOf } from '../../source/source.ts';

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
  /** How many came before the node's first, if the document is a piece of a longer stream. */
  readonly before?: number;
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

/** A literal, or an array or object whose parts are literals and held values. */
export interface Made {
  readonly expression: Expression;
}

export type Value = Located | List | Made;

export const NULL: Made = { expression: literal(null) };

/** The value as a part of a program. A list's errors must have been met by then. */
export const hold = (value: Value): Expression =>
  'expression' in value ? value.expression : { type: 'held', referent: value };

/** Whether some part is a value that only the planner can read. */
export const holds = (...steps: Steps) => steps.some((step) => contains(step, ({ type }) => type === 'held'));

/** Whether some part stands for inputs that can be read only once. */
export const holdsStream = (step: Expression) => contains(step, (part) => part.type === 'held' && !!part.isStream);

/** Undefined for a scalar. */
export function containerKind(value: Value): 'array' | 'object' | undefined {
  if ('records' in value) return 'array';
  const made = 'expression' in value ? value.expression : undefined;
  const kind =
    made?.type === 'literal' ? kindStartingWith(made.json.charAt(0)) : 'node' in value ? value.node.kind : made?.type;
  return kind === 'array' || kind === 'object' ? kind : undefined;
}

/** An empty container of the same kind, for steps that only its kind matters to. */
export const standInFor = (value: Value) => json(containerKind(value) === 'object' ? '{}' : '[]');

/** True for one value that takes no work to give: a constant, a held value, or an array or object of such. */
export function isLeaf(expression: Expression): boolean {
  if (expression.type === 'array') return branchesOf(expression.items).every(isLeaf);
  if (expression.type !== 'object') {
    return expression.type === 'held'
      ? !expression.isStream
      : expression.type === 'literal' || expression.type === 'stored';
  }
  return !!knownKeys(expression.members) && expression.members.every(({ value }) => isLeaf(value));
}

export const leafValue = (leaf: Expression): Value =>
  leaf.type === 'held' ? (leaf.referent as Value) : { expression: leaf };

/** The size of the largest value that the steps hold, or of what it is made from. */
export function heldBytes(steps: Steps): number {
  return findAll(pipe(...steps), (part) => part.type === 'held').reduce((most, { referent }) => {
    const value = referent as Value;
    return 'expression' in value ? most : Math.max(most, sizeOf(('records' in value ? value.records : value).node));
  }, 0);
}
