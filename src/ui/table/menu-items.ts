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
import { addFilter, groupBy, markColumn, moveColumn } from '../../app/table/actions.ts';
import type { LoadedRow } from '../../app/table/cell-cache.ts';
import type { PlacedColumn } from '../../app/table/layout.ts';
import { filterLike } from '../../app/table/sorts-and-filters.ts';
import type { TableState } from '../../app/table/table-state.ts';
import type { MenuItem } from '../kit/menu.tsx';
import { toastError } from '../kit/toast.tsx';
import { copyCell, copyCellPath, openRow } from './row-actions.ts';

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
