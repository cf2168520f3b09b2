import { isContainer, type JsonNode, type Path } from '../../engine/document/node.ts';
import type { EditedDocument } from '../../engine/edit/edited-document.ts';
import { isEdited } from '../../engine/edit/original.ts';
import type { Located } from '../selection/located-node.ts';

/** Of each record that has changed, by its position: the fields that have, as the JSON of their paths. */
export type ChangedCells = ReadonlyMap<number, ReadonlySet<string>>;

const MOST_FIELDS = 1000;
const DEEPEST = 8;

async function collect(document: EditedDocument, node: JsonNode, path: Path, found: Set<string>, signal: AbortSignal) {
  if (!isContainer(node.kind) || path.length === DEEPEST || (node.kind === 'array' && path.length > 0)) return;
  for (const row of await document.children(node, 0, MOST_FIELDS, { signal })) {
    if (!document.markOf(row)) continue;
    const own = [...path, row.key ?? row.index];
    found.add(JSON.stringify(own));
    await collect(document, row, own, found, signal);
  }
}

export async function findChangedCells({ document, node }: Located, positions: readonly number[], signal: AbortSignal) {
  const changed = new Map<number, ReadonlySet<string>>();
  if (!isEdited(document) || document.changes.length === 0) return changed;
  const { locateMembers } = await import('../../engine/edit/locate-members.ts');
  for (const [position, member] of await locateMembers(document, node, positions, { signal })) {
    if (!document.markOf({ ...member, kind: 'object' })) continue;
    const found = new Set(['[]']);
    for (const record of await document.children(node, position, 1, { signal }))
      await collect(document, record, [], found, signal);
    changed.set(position, found);
  }
  return changed;
}
