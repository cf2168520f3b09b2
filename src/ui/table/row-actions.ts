import { app } from '../../app/instance.ts';
import { cellText, cellWithPath, showAround, showRow } from '../../app/table/actions.ts';
import { readCursor } from '../../app/table/cursor.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { copyText } from '../kit/clipboard.ts';
import { focusView } from '../kit/focus-view.ts';

export const copyCell = (table: TableState) => copyText(cellText(table), 'Value');
export const copyCellPath = (table: TableState) =>
  copyText(
    cellWithPath(table).then(({ document, trail }) => app.query.pathToCopy(document, trail)),
    'Path',
  );

/** The keyboard follows a record into the tree. */
export async function openRow(table: TableState): Promise<void> {
  await showRow(table);
  focusView();
}

/** In the inspector. A group has no record. */
export function openRecord(table: TableState): void {
  app.selection.isRecordWanted.value = !table.spec.peek().group && table.cursor.peek().row >= 0;
}

export async function showAroundCursor(table: TableState): Promise<void> {
  const record = (await readCursor(table)).row?.record;
  if (record) showAround(table, record.index);
}
