import { isField, KEY } from '../../engine/table/shared/column-path.ts';
import type { Column } from '../../engine/table/shared/types.ts';
import { type Located, locate } from '../selection/located-node.ts';
import { locateCursor } from '../table/cursor.ts';
import type { TableState } from '../table/table-state.ts';
import { isPlain } from '../table/tables.ts';
import type { EditActions } from './edit-actions.ts';
import type { EditCommand } from './node-commands.ts';

/** Those that a tree has act on the cursor's record, but `value` and `key` on its cell. */
export type CellCommand = EditCommand | 'remove-field';

/** Acts on the cell that is under the cursor now, though its row may be of the version before. */
export async function editAtCursor(
  table: TableState,
  actions: Promise<EditActions>,
  command: CellCommand,
): Promise<void> {
  const column = table.columns.peek()[table.cursor.peek().column];
  const cell = await locateCursor(table);
  if (cell && column) await editCell(table, await actions, command, { cell, column });
  // Sorting again may take long, and is waited for only if the cursor's row is gone.
  if (command === 'remove' || isPlain(table.spec.peek())) await table.untilRowsAreCurrent();
}

async function editCell(
  table: TableState,
  { run, begin }: EditActions,
  command: CellCommand,
  { cell, column }: { cell: Located; column: Column },
): Promise<unknown> {
  const depth = table.records.trail.length + 1;
  const record = locate(cell.document, cell.trail.slice(0, depth));
  if (command !== 'value' && command !== 'key' && command !== 'remove-field') {
    const isMove = command === 'up' || command === 'down';
    if (isMove && !isPlain(table.spec.peek()))
      throw new Error('Records can be moved only while the table is in the file’s order.');
    return run(command, record);
  }

  if (!isField(column.path)) {
    if (column.path === KEY && command !== 'remove-field') return run('key', record);
    throw new Error('This column is not part of the record.');
  }
  const [missing, ...nesting] = column.path.slice(cell.trail.length - depth);
  if (missing === undefined) return run(command === 'remove-field' ? 'remove' : command, cell);
  if (command !== 'value') throw new Error('This record does not have that field.');
  const fits =
    cell.node.kind === 'object'
      ? typeof missing === 'string'
      : cell.node.kind === 'array' && missing === cell.node.childCount;
  if (!fits) throw new Error('This record has no place for that field. Edit it in the tree.');
  const key = typeof missing === 'string' ? JSON.stringify(missing) : undefined;
  return begin(cell, 'inside', { key, nesting: nesting.map(String), hint: 'This record does not have the field yet.' });
}
