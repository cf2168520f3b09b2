import {
  ArrowDownWideNarrow,
  ArrowUpNarrowWide,
  CircleMinus,
  CirclePlus,
  Clock,
  Copy,
  EyeOff,
  Layers,
  ListFilter,
  ListTree,
  PanelRight,
  Pin,
  PinOff,
  Route,
  UnfoldVertical,
} from 'lucide-preact';
import { FIXED_UNITS } from '../../app/log/time-text.ts';
import { filterByCursor, groupBy, markColumn, moveColumn, readAs, spanFor } from '../../app/table/actions.ts';
import type { LoadedRow } from '../../app/table/cell-cache.ts';
import type { PlacedColumn } from '../../app/table/layout.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { jsonOf } from '../../app/table/value-filters.ts';
import type { TimeUnit } from '../../engine/table/shared/types.ts';
import type { MenuItem } from '../kit/menu.tsx';
import { toastError } from '../kit/toast.tsx';
import { cellEditItems } from './edit-items.ts';
import { copyCell, copyCellPath, openRecord, openRow, showAroundCursor } from './row-actions.ts';

function timeItems(table: TableState, column: PlacedColumn): MenuItem[] {
  const unit = table.timeOf(column)?.unit;
  const hasNumbers = column.kinds.includes('number');
  const item = (label: string, to?: TimeUnit) => to !== unit && { label, onSelect: () => readAs(table, column, to) };
  if (!hasNumbers && !column.kinds.includes('string')) return [];
  if (!unit)
    return ['separator', { label: 'Read as times', icon: Clock, onSelect: () => readAs(table, column, 'any') }];
  return [
    'separator',
    item('Do not read as times'),
    item('Tell the unit by the size', 'any'),
    ...(hasNumbers ? FIXED_UNITS.map((fixed) => item(`Read as Unix ${fixed}`, fixed)) : []),
  ];
}

export function columnItems(table: TableState, column: PlacedColumn, onFilter: () => void): MenuItem[] {
  const { name, path, at, pinned } = column;
  const ofRecords = !table.spec.peek().group;
  const sort = (descending: boolean) => () =>
    table.change({ sort: [{ path, descending, time: table.timeOf(column)?.unit }] });
  const swapWith = (other?: PlacedColumn) => ({ disabled: !other, onSelect: () => moveColumn(table, name, other) });
  return [
    { label: 'Sort ascending', icon: ArrowUpNarrowWide, hint: 'S', onSelect: sort(false) },
    { label: 'Sort descending', icon: ArrowDownWideNarrow, onSelect: sort(true) },
    ofRecords && { label: 'Filter…', icon: ListFilter, hint: 'F', onSelect: onFilter },
    ofRecords && {
      label: 'Group by this column',
      icon: Layers,
      onSelect: () => groupBy(table, { by: [path], span: spanFor(table, path), aggregates: [] }),
    },
    ...(ofRecords ? timeItems(table, column) : []),
    'separator',
    {
      label: pinned ? 'Unpin' : 'Pin',
      icon: pinned ? PinOff : Pin,
      onSelect: () => markColumn(table, column, 'pinned', !pinned),
    },
    { label: 'Move left', hint: 'Shift ←', ...swapWith(table.columns.peek()[at - 1]) },
    { label: 'Move right', hint: 'Shift →', ...swapWith(table.columns.peek()[at + 1]) },
    { label: 'Hide', icon: EyeOff, hint: 'H', onSelect: () => markColumn(table, column, 'hidden', true) },
  ];
}

export function cellItems(table: TableState, column: PlacedColumn, row: LoadedRow): MenuItem[] {
  const run = (action: (table: TableState) => Promise<void>) => () => action(table).catch(toastError);
  const canFilter = row.record && jsonOf(row.cell(column)) !== undefined;
  const filter = (keeps: boolean) => run((table) => filterByCursor(table, keeps));
  return [
    row.record && { label: 'Open the whole record', icon: PanelRight, hint: 'O', onSelect: () => openRecord(table) },
    row.record && {
      label: 'Show the records around it',
      icon: UnfoldVertical,
      hint: 'A',
      onSelect: run(showAroundCursor),
    },
    {
      label: row.record ? 'Show in the tree' : 'Show its records',
      icon: ListTree,
      hint: 'Enter',
      onSelect: run(openRow),
    },
    canFilter && 'separator',
    canFilter && { label: 'Keep rows with this value', icon: CirclePlus, hint: 'K', onSelect: filter(true) },
    canFilter && { label: 'Exclude rows with this value', icon: CircleMinus, hint: 'X', onSelect: filter(false) },
    'separator',
    { label: 'Copy value', icon: Copy, hint: 'C', onSelect: run(copyCell) },
    row.record && { label: 'Copy jq path', icon: Route, hint: 'P', onSelect: run(copyCellPath) },
    ...(row.record ? cellEditItems(table, row.cell(column) !== undefined) : []),
  ];
}
