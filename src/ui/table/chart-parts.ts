// What bars and lines have in common.
import { app } from '../../app/instance.ts';
import type { ChartData, Point, Series } from '../../app/table/chart-data.ts';
import { moveCursor } from '../../app/table/cursor.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { hasOuterSpace } from '../../common/visible-text.ts';
import type { Cell } from '../../engine/table/shared/types.ts';
import { toastError } from '../kit/toast.tsx';
import { openRow } from './row-actions.ts';

export interface PlotProps {
  table: TableState;
  data: ChartData;
  /** As in "count by level". */
  title: string;
}

/** A string has quotes only where it could not be seen without, or would pass for another type. */
export function keyText(key: Cell | undefined): string {
  if (!key) return 'null';
  const text = app.spelling.ofCell(key);
  return key.kind === 'string' && (/^(null|true|false|)$/.test(text) || hasOuterSpace(text)) ? `"${text}"` : text;
}

/** Of the column that the groups are made by first, whose times are shown as the table shows them. */
export function firstKeyText(table: TableState, key: Cell | undefined): string {
  const [column] = table.available.value;
  return key && column && table.timeOf(column) ? table.textOf(column, key) : keyText(key);
}

export const seriesText = ({ keys }: Series) => keys.map(keyText).join(', ');

export const colourOf = ({ colour }: Series) => (colour ? `var(--series-${colour})` : 'var(--text-muted)');

export const percent = (share: number) => `${100 * share}%`;

/** Where a key leads from a place among so many; undefined if it is not one that moves. */
export function placeAfter(keys: string, moves: Record<string, number>, place: number, count: number) {
  const move = { Home: -count, End: count, ...moves }[keys];
  return move === undefined ? undefined : Math.max(0, Math.min(count - 1, place + move));
}

export function openGroup(table: TableState, point: Point | undefined): void {
  if (!point) return;
  moveCursor(table, { row: point.row });
  openRow(table).catch(toastError);
}
