import { pathOf, type Trail } from '../../engine/document/node.ts';
import { isField } from '../../engine/table/shared/column-path.ts';
import type { ColumnPath } from '../../engine/table/shared/types.ts';
import { type Located, locate } from '../selection/located-node.ts';
import { HEADER_ROW, type TableState } from './table-state.ts';
import { isPlain } from './tables.ts';

const MEMBERS_PER_READ = 1000;

export function moveCursor(table: TableState, to: { row?: number; column?: number }): void {
  const { row = table.cursor.peek().row, column = table.cursor.peek().column } = to;
  table.cursor.value = {
    row: Math.max(HEADER_ROW, Math.min(row, table.rowCount.peek() - 1)),
    column: Math.max(0, Math.min(column, table.columns.peek().length - 1)),
  };
  if (table.cursor.peek().row !== HEADER_ROW) table.scroller.show(table.cursor.peek().row);
}

/** Puts the cursor on the cell that holds a node. Sorted or filtered rows cannot tell where that is. */
export function moveCursorToNode(table: TableState, trail: Trail): void {
  const [record, ...members] = trail.slice(table.records.trail.length);
  if (!record || !isPlain(table.spec.peek())) return;
  const steps = pathOf(members);
  const holds = (path: ColumnPath) => isField(path) && path.length > 0 && path.every((step, at) => steps[at] === step);
  moveCursor(table, {
    row: record.index - table.headerRows.peek(),
    column: table.columns.peek().findLast(({ path }) => holds(path))?.at,
  });
}

/** The column under the cursor and, below the header, its row. */
export async function readCursor(table: TableState) {
  const { row, column: at } = table.cursor.peek();
  const column = table.columns.peek()[at];
  const inRows = column && row !== HEADER_ROW && row < table.rowCount.peek();
  return { column, row: inRows ? await table.result.peek()?.cells.load(row, column) : undefined };
}

/** The value under the cursor, or as far towards it as its record goes. Headers and groups have none. */
export async function locateCursor(table: TableState, signal?: AbortSignal): Promise<Located | undefined> {
  const records = table.result.peek()?.records;
  const { column, row } = await readCursor(table);
  if (!records || !column || !row?.record) return undefined;
  const { document, node, trail } = records;
  const record = await document.children(document.refresh(node), row.record.index, 1, { signal });
  let reached = locate(document, [...trail, ...record]);
  for (const step of isField(column.path) ? column.path : []) {
    const member = await (typeof step === 'number' ? itemAt(reached, step, signal) : lastMember(reached, step, signal));
    if (!member) break;
    reached = locate(document, [...reached.trail, member]);
  }
  return reached;
}

async function itemAt({ document, node }: Located, index: number, signal?: AbortSignal) {
  return node.kind === 'array' ? (await document.children(node, index, 1, { signal }))[0] : undefined;
}

/** As in jq, the last of a repeated key counts. */
async function lastMember({ document, node }: Located, key: string, signal?: AbortSignal) {
  for (let end = node.kind === 'object' ? node.childCount : 0; end > 0; end -= MEMBERS_PER_READ) {
    const from = Math.max(0, end - MEMBERS_PER_READ);
    const member = (await document.children(node, from, end - from, { signal })).findLast((row) => row.key === key);
    if (member) return member;
  }
  return undefined;
}
