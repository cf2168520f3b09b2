import type { Path } from '../../../engine/document/node.ts';
import type { Operation } from '../../../engine/edit/operations.ts';
import type { StoredEdit } from '../../../workspace/state.ts';

/** What the user asked for. It is stored beside the bytes that it changed, to be done again to a new version. */
export type EditAction =
  | { readonly kind: 'node'; readonly path: Path; readonly operation: Operation; readonly fingerprint: string }
  | { readonly kind: 'patch'; readonly bytes: Uint8Array }
  | { readonly kind: 'mend' }
  | { readonly kind: 'revert'; readonly id: string };

export type Edit = StoredEdit & { readonly action: EditAction };

/** The edits that make the document what it is: neither a revert nor one that was reverted. */
export function inEffect(edits: readonly Edit[]): Edit[] {
  const reverted = new Set(edits.flatMap(({ action }) => (action.kind === 'revert' ? action.id : [])));
  return edits.filter(({ id, action }) => action.kind !== 'revert' && !reverted.has(id));
}
