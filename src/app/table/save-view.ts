import { randomId } from '../../common/random-id.ts';
import { pathOf } from '../../engine/document/node.ts';
import { type DocumentEntry, type SavedView, sourceOf } from '../../workspace/state.ts';
import type { TableState } from './table-state.ts';
import { readView, writeView } from './view-text.ts';

/** The table as it is now. It takes the place of an earlier view of the same name and document. */
export function viewToSave(
  table: TableState,
  name: string,
  entry: DocumentEntry,
  saved: readonly SavedView[],
): SavedView {
  const [path, source] = [pathOf(table.records.trail), sourceOf(entry)];
  return {
    id: saved.find((view) => view.name === name && view.source === source)?.id ?? randomId(),
    name,
    documentId: entry.id,
    source,
    path,
    query: table.context.navigation.query.peek(),
    table: writeView({ at: path, spec: table.spec.peek(), layout: table.layout.peek() }),
    savedAt: Date.now(),
  };
}

/** To this table, whichever one it was made for. */
export function applyView(table: TableState, saved: SavedView): void {
  const view = readView(saved.table);
  const text = view ? writeView({ ...view, at: pathOf(table.records.trail) }) : saved.table;
  table.context.navigation.navigate({ table: text });
}
