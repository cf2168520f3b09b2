import { CircleMinus, CirclePlus, PanelRight, Pencil } from 'lucide-preact';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { filterByCursor } from '../../app/table/actions.ts';
import { moveCursor } from '../../app/table/cursor.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { jsonOf } from '../../app/table/value-filters.ts';
import { NARROWEST } from '../../app/table/widths.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { toastError } from '../kit/toast.tsx';
import { editCell } from './edit-items.ts';
import { openRecord } from './row-actions.ts';
import './cell-actions.css';

interface Pointed {
  readonly row: number;
  readonly column: number;
  /** Where the buttons go in the table's area. After a touch, they are in a bar instead. */
  readonly place?: { top: number; height: number; left?: number; right?: number };
}

/** Away from the cell's text, and inside what can be seen of the cell. */
function placeIn(cell: HTMLElement, grid: HTMLElement): Pointed['place'] | false {
  const [box, area] = [cell.getBoundingClientRect(), grid.getBoundingClientRect()];
  const right = Math.min(box.right, area.left + grid.clientWidth);
  const side =
    getComputedStyle(cell).textAlign === 'right' ? { left: box.left - area.left } : { right: area.right - right };
  const isClear = document.elementFromPoint(box.left + 2, box.top + 2)?.closest('.grid-cell, .cell-actions');
  const fits = right - box.left >= NARROWEST && (isClear === cell || !isClear?.matches('.grid-cell'));
  return fits && { ...side, top: box.top - area.top, height: box.height };
}

/** Buttons that keep or exclude the value under the pointer. They lie outside the grid, whose keys do the same. */
export function CellActions({ table, grid }: { table: TableState; grid: RefObject<HTMLElement | null> }) {
  const [pointed, setPointed] = useState<Pointed>();
  const own = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = grid.current;
    if (!element) return undefined;
    const mounted = new AbortController();
    const { signal } = mounted;
    let latest: HTMLElement | null = null;
    const point = (cell: HTMLElement | null, isTouch = false) => {
      if (cell === latest) return;
      latest = cell;
      const place = !cell || isTouch ? undefined : placeIn(cell, element);
      const [row, column] = [Number(cell?.parentElement?.dataset.row), Number(cell?.dataset.column)];
      setPointed(cell && place !== false ? { row, column, place } : undefined);
    };
    const onPointer = ({ type, target, pointerType }: PointerEvent) => {
      const isTouch = pointerType === 'touch';
      if (!(target instanceof Element) || own.current?.contains(target) || isTouch !== (type === 'pointerup')) return;
      point(target.closest<HTMLElement>('.grid-body [data-column]'), isTouch);
    };
    addEventListener('pointermove', onPointer, { signal });
    addEventListener('pointerup', onPointer, { signal });
    element.addEventListener('scroll', () => own.current?.matches('.cell-action-bar') || point(null), { signal });
    const stop = table.spec.subscribe(() => point(null));
    return () => {
      mounted.abort();
      stop();
    };
  }, []);

  const column = pointed && table.columns.value[pointed.column];
  const row = pointed && table.result.value?.cells.get(pointed.row);
  if (!pointed || !column || !row?.record || !row.has(column)) return null;
  const { place } = pointed;
  const canFilter = jsonOf(row.cell(column)) !== undefined;
  const filterButton = (keeps: boolean) => {
    const label = keeps ? 'Keep' : 'Exclude';
    const filter = () => {
      moveCursor(table, pointed);
      filterByCursor(table, keeps).then(focusView, toastError);
    };
    return (
      <Button
        variant="quiet"
        icon={keeps ? CirclePlus : CircleMinus}
        tabIndex={-1}
        aria-label={`${label} rows with this value`}
        title={`${label} rows with this value`}
        onClick={filter}
      >
        {!place && label}
      </Button>
    );
  };
  if (place && !canFilter) return null;
  return (
    <div
      ref={own}
      class={place ? 'cell-actions' : 'toolbar cell-action-bar'}
      style={place && Object.fromEntries(Object.entries(place).map(([side, pixels]) => [side, `${pixels}px`]))}
      onWheel={() => setPointed(undefined)}
    >
      {!place && (
        <Button variant="quiet" icon={PanelRight} onClick={() => openRecord(table)}>
          Whole record
        </Button>
      )}
      {!place && app.edits.isOwn(table.records.document) && (
        <IconButton icon={Pencil} label="Edit value" onClick={() => editCell(table, 'value')} />
      )}
      {canFilter && filterButton(true)}
      {canFilter && filterButton(false)}
    </div>
  );
}
