import { type Path, pathOf } from '../../engine/document/node.ts';
import type { EditedDocument } from '../../engine/edit/edited-document.ts';
import { followNode, trailFrom } from '../../engine/edit/follow-node.ts';
import { type Anchor, anchorKey, type MarkMove } from '../../workspace/state.ts';
import type { EditAction } from '../documents/versions/edit-action.ts';
import { samePath } from '../navigation/place.ts';
import type { Hub } from '../services/services.ts';

interface Step {
  readonly documentId: string;
  readonly logId: string;
  readonly from: EditedDocument;
  readonly to: EditedDocument;
}

/** No path changes outside this one. */
export function reachOf(action: EditAction | undefined): Path {
  if (action?.kind !== 'node') return [];
  const { path, operation } = action;
  const staysInside = ['set', 'remove-matching', 'replace-all'].includes(operation.kind);
  return staysInside ? path : path.slice(0, -1);
}

async function placeAfter({ logId, from, to }: Step, { path, deleted }: Anchor): Promise<MarkMove['to'] | undefined> {
  if (deleted) {
    const start = deleted.logId === logId ? to.table.offsetOf(deleted.address) : undefined;
    const trail = start === undefined ? undefined : await trailFrom(to, start);
    return trail && { path: pathOf(trail) };
  }
  const old = await from.trailOf(path);
  const row = old.length === path.length ? old.at(-1) : undefined;
  if (!row) return undefined;
  const { trail, isFound } = await followNode(from, to, old);
  if (!isFound) return { path, deleted: { logId, address: from.table.addressAt(row.start) } };
  return samePath(pathOf(trail), pathOf(old)) ? undefined : { path: pathOf(trail) };
}

/** Bookmarks and notes are kept by path. These moves keep them on their nodes, and bring them back with an undo. */
export async function markMoves(hub: Hub, step: Step, reach: Path): Promise<MarkMove[]> {
  const isInReach = ({ documentId, path, deleted }: Anchor) =>
    documentId === step.documentId && (deleted || samePath(path.slice(0, reach.length), reach));
  const marks = [...hub.table('bookmarks').values(), ...hub.table('notes').values()].filter(isInReach);
  const anchors = new Map(marks.map((mark) => [anchorKey(mark), mark]));
  const moves = [...anchors].map(async ([key, anchor]) => {
    const to = await placeAfter(step, anchor);
    return to ? [{ key, to }] : [];
  });
  return (await Promise.all(moves)).flat();
}
