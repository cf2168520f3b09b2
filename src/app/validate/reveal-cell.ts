import { until } from '../../common/watch.ts';
import { pathOf, type Trail } from '../../engine/document/node.ts';
import { isField } from '../../engine/table/shared/column-path.ts';
import type { ColumnPath } from '../../engine/table/shared/types.ts';
import { showAround } from '../table/actions.ts';
import { moveCursor } from '../table/cursor.ts';
import { OwnedTableState, type TableState } from '../table/table-state.ts';
import { isPlain, type MovableTable } from '../table/tables.ts';

/** Sorted or filtered rows cannot tell where a record is, unless it is on screen. */
function rowOf(table: TableState, position: number): number | undefined {
  if (isPlain(table.spec.peek())) return position - table.headerRows.peek();
  const { first, count } = table.scroller.frame.peek();
  const cells = table.result.peek()?.cells;
  return Array.from({ length: count }, (_, at) => first + at).find(
    (row) => cells?.get(row)?.record?.index === position,
  );
}

/** Puts the cursor on a violation's cell, and lifts a sort or a filter if it must. False if there is no such cell. */
export async function revealCell(table: MovableTable, trail: Trail, missing: string | undefined, signal: AbortSignal) {
  if (!(table instanceof OwnedTableState)) return false;
  await table.untilRowsAreCurrent();
  signal.throwIfAborted();
  const above = table.records.trail;
  const [record, ...members] = trail.slice(above.length);
  const isAmongRecords = above.every(({ start }, depth) => trail[depth]?.start === start);
  if (!record || !isAmongRecords || record.index < table.headerRows.peek()) return false;

  const steps = [...pathOf(members), ...(missing === undefined ? [] : [missing])];
  const holds = (path: ColumnPath) => isField(path) && path.length > 0 && path.every((step, at) => steps[at] === step);
  const isInside = (path: ColumnPath) =>
    isField(path) && steps.length > 0 && steps.every((step, at) => path[at] === step);
  const row = rowOf(table, record.index);
  if (row === undefined) showAround(table, record.index);
  const wanted = row ?? record.index - table.headerRows.peek();
  await until(() => table.rowCount.value > wanted, AbortSignal.any([signal, table.closing]));
  const columns = table.columns.peek();
  const column = columns.findLast(({ path }) => holds(path)) ?? columns.find(({ path }) => isInside(path));
  moveCursor(table, { row: wanted, column: column?.at });
  return true;
}
