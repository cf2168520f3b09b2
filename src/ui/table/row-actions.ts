import { app } from '../../app/instance.ts';
import { cellText, cellWithPath, showRow } from '../../app/table/actions.ts';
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
