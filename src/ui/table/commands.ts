import { filterByCursor, markColumn, moveColumn, sortBy } from '../../app/table/actions.ts';
import { moveCursor } from '../../app/table/cursor.ts';
import { type PlacedColumn, resize } from '../../app/table/layout.ts';
import { HEADER_ROW, type TableState } from '../../app/table/table-state.ts';
import { EDIT_KEYS } from '../edit/edit-keys.ts';
import { editCell } from './edit-items.ts';
import { copyCell, copyCellPath, openRecord, openRow, showAroundCursor } from './row-actions.ts';

const RESIZE_STEP = 24;

type Command = (table: TableState, column: PlacedColumn, row: number) => unknown;

const widen =
  (pixels: number): Command =>
  ({ layout }, { name, width }) => {
    layout.value = resize(layout.peek(), name, width + pixels);
  };

/** The ARIA grid pattern, and Lode's own keys. */
export const commands: Readonly<Record<string, Command>> = {
  ArrowDown: (table, _, row) => moveCursor(table, { row: row + 1 }),
  ArrowUp: (table, _, row) => moveCursor(table, { row: row - 1 }),
  ArrowRight: (table, { at }) => moveCursor(table, { column: at + 1 }),
  ArrowLeft: (table, { at }) => moveCursor(table, { column: at - 1 }),
  PageDown: (table, _, row) => moveCursor(table, { row: row + table.scroller.rowsPerPage }),
  PageUp: (table, _, row) => moveCursor(table, { row: Math.max(0, row - table.scroller.rowsPerPage) }),
  Home: (table) => moveCursor(table, { column: 0 }),
  End: (table) => moveCursor(table, { column: Number.POSITIVE_INFINITY }),
  'Mod+Home': (table) => moveCursor(table, { row: 0 }),
  'Mod+End': (table) => moveCursor(table, { row: Number.POSITIVE_INFINITY }),
  'Mod+ArrowUp': (table) => moveCursor(table, { row: 0 }),
  'Mod+ArrowDown': (table) => moveCursor(table, { row: Number.POSITIVE_INFINITY }),
  'Shift+ArrowRight': (table, { name, at }) => moveColumn(table, name, table.columns.peek()[at + 1]),
  'Shift+ArrowLeft': (table, { name, at }) => moveColumn(table, name, table.columns.peek()[at - 1]),
  Enter: (table, column, row) => (row === HEADER_ROW ? sortBy(table, column) : openRow(table)),
  '+': widen(RESIZE_STEP),
  '=': widen(RESIZE_STEP),
  '-': widen(-RESIZE_STEP),
  s: (table, column) => sortBy(table, column),
  S: (table, column) => sortBy(table, column, true),
  h: (table, column) => markColumn(table, column, 'hidden', true),
  k: (table) => filterByCursor(table, true),
  x: (table) => filterByCursor(table, false),
  o: openRecord,
  ' ': openRecord,
  a: showAroundCursor,
  c: copyCell,
  'Mod+c': copyCell,
  p: copyCellPath,
  ...Object.fromEntries(
    Object.entries(EDIT_KEYS).map(([keys, command]) => [keys, (table: TableState) => editCell(table, command)]),
  ),
};
