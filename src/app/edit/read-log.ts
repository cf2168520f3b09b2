import { type EditLog, editKey } from '../../workspace/state.ts';
import type { Edit } from '../documents/versions/edit-action.ts';
import type { Hub } from '../services/services.ts';

export function editAt(hub: Hub, log: EditLog, position: number): Edit {
  const edit = hub.table('edits').get(editKey(log, position));
  if (!edit) throw new Error('Some of the stored edits are missing.');
  return edit as Edit;
}

/** A log's first edits. Those that are `known` already stay the same objects, and are not looked up. */
export function readLog(
  hub: Hub,
  log: EditLog | undefined,
  known: readonly Edit[] = [],
  count = log?.count ?? 0,
): Edit[] {
  const later: Edit[] = [];
  for (let position = count - 1; log && position >= 0; position--) {
    const edit = editAt(hub, log, position);
    if (edit.id === known[position]?.id) break;
    later.push(edit);
  }
  return known.slice(0, count - later.length).concat(later.reverse());
}
