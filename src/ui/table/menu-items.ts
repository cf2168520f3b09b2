import {
  ArrowDownWideNarrow,
  ArrowUpNarrowWide,
  Copy,
  EyeOff,
  Layers,
  ListFilter,
  ListTree,
  Pin,
  PinOff,
  Route,
} from 'lucide-preact';
import type { MenuItem } from '../kit/menu.tsx';
import { toastError } from '../kit/toast.tsx';
import { addFilter, copyCell, copyCellPath, groupBy, markColumn, moveColumn, openRow } from './actions.ts';
import type { LoadedRow } from './cell-cache.ts';
import type { PlacedColumn } from './layout.ts';
import { filterLike } from './spec.ts';
import type { TableState } from './table-state.ts';

export function columnItems(table: TableState, column: PlacedColumn, onFilter: () => void): MenuItem[] {
  const { name, path, at, pinned } = column;
  const ofRecords = !table.spec.peek().group;
  const sort = (descending: boolean) => () => table.change({ sort: [{ path, descending }] });
  const swapWith = (other?: PlacedColumn) => ({ disabled: !other, onSelect: () => moveColumn(table, name, other) });
  return [
    { label: 'Sort ascending', icon: ArrowUpNarrowWide, hint: 'S', onSelect: sort(false) },
    { label: 'Sort descending', icon: ArrowDownWideNarrow, onSelect: sort(true) },
    ofRecords && { label: 'Filter…', icon: ListFilter, hint: 'F', onSelect: onFilter },
    ofRecords && {
      label: 'Group by this column',
      icon: Layers,
      onSelect: () => groupBy(table, { by: [path], aggregates: [] }),
    },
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
  const filter = row.record && filterLike(column.path, row.cell(column));
  return [
    {
      label: row.record ? 'Show in the tree' : 'Show its records',
      icon: ListTree,
      hint: 'Enter',
      onSelect: run(openRow),
    },
    filter && { label: 'Keep rows with this value', icon: ListFilter, onSelect: () => addFilter(table, filter) },
    'separator',
    { label: 'Copy value', icon: Copy, hint: 'C', onSelect: run(copyCell) },
    row.record && { label: 'Copy jq path', icon: Route, hint: 'P', onSelect: run(copyCellPath) },
  ];
}
