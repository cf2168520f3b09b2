import type { ReadOptions } from '../document/json-document.ts';
import type { Change, Starting } from './change.ts';
import type { EditedDocument } from './edited-document.ts';
import { EditError } from './shared/edit-error.ts';

export interface PlanOptions extends ReadOptions {
  /** From 0 to 1, of an operation that reads the whole node. */
  onProgress?: (fraction: number) => void;
  /** The first address that is free, if edits that this version does not have took some. */
  nextAddress?: number;
}

export interface Plan {
  readonly change: Change;
  /** How many nodes it changes. With none, there is nothing to store. */
  readonly count: number;
  /** How many children it adds to the root, or takes from it, if that is known. */
  readonly rootGains?: number;
}

export const startingAt = ({ table, nextAddress }: EditedDocument, options: PlanOptions): Starting => ({
  table,
  nextAddress: Math.max(nextAddress, options.nextAddress ?? 0),
});

/** The version after a plan. Top-level values need nothing between them, so an edit can make two numbers into one. */
export async function carryOut(document: EditedDocument, { change, rootGains }: Plan, options?: ReadOptions) {
  const next = await document.after([...document.changes, change], options);
  const { kind, childCount } = document.root;
  if (kind === 'stream' && rootGains !== undefined && next.root.childCount !== childCount + rootGains) {
    throw new EditError('That would join two records, as nothing stands between them. Nothing was changed.');
  }
  return next;
}
