import type { ReadOptions } from '../document/json-document.ts';
import { pathOf, type Trail } from '../document/node.ts';
import type { Span } from '../source/source.ts';
import type { EditedDocument } from './edited-document.ts';

/** Where a node's first byte is now, or else the value that was put between the same two bytes. */
function heirOf(
  from: EditedDocument,
  to: EditedDocument,
  { start, end }: Span,
): (Partial<Span> & { start: number }) | undefined {
  const moved = (offset: number) => to.table.offsetOf(from.table.addressAt(offset));
  const same = moved(start);
  if (same !== undefined) return { start: same };
  const before = start === 0 ? -1 : moved(start - 1);
  const after = end >= from.table.size ? to.table.size : moved(end);
  return before === undefined || after === undefined ? undefined : { start: before + 1, end: after };
}

/** The trail to the node that starts at an offset. */
export async function trailFrom(
  document: EditedDocument,
  start: number,
  options?: ReadOptions,
): Promise<Trail | undefined> {
  const trail = await document.trailAt(start, options);
  return trail.at(-1)?.start === start ? trail : undefined;
}

/**
 * Finds a node in another version, wherever it has moved, and though its value was replaced. If it has been deleted,
 * the trail ends at its nearest ancestor that has not, and `isFound` is false.
 */
export async function followNode(
  from: EditedDocument,
  to: EditedDocument,
  trail: Trail,
  options?: ReadOptions,
): Promise<{ readonly trail: Trail; readonly isFound: boolean }> {
  const row = trail.at(-1);
  if (!row || from === to) return { trail, isFound: true };
  const heir = heirOf(from, to, row);
  const found = heir && (await trailFrom(to, heir.start, options));
  if (found && (heir.end === undefined || found.at(-1)?.end === heir.end)) return { trail: found, isFound: true };

  const parent = await followNode(from, to, trail.slice(0, -1), options);
  if (!parent.isFound) return parent;
  // In a parent that was written anew, only its name can tell a child. An index can if all of the parent is new.
  const oldParent = trail.at(-2) ?? from.root;
  const isRewritten = oldParent.kind !== 'stream' && heirOf(from, to, oldParent)?.end !== undefined;
  if (row.key === undefined && !isRewritten) return { ...parent, isFound: false };
  const named = await to.trailOf([...pathOf(parent.trail), row.key ?? row.index], options);
  const child = named.length > parent.trail.length ? named.at(-1) : undefined;
  const isNew = child && from.table.offsetOf(to.table.addressAt(child.start)) === undefined;
  return isNew ? { trail: named, isFound: true } : { ...parent, isFound: false };
}

/** Whether a node has the very same bytes in another version. */
export function isUntouched(from: EditedDocument, to: EditedDocument, span: Span): boolean {
  return from === to || span.start === span.end || to.table.find(from.table, span) !== undefined;
}
