// biome-ignore-all lint/a11y/useSemanticElements: a table's own layout cannot leave out rows and columns

import type { TargetedKeyboardEvent } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { moveCursor } from '../../app/table/cursor.ts';
import { afterEdit } from '../../app/table/key-turns.ts';
import { columnsBetween } from '../../app/table/layout.ts';
import { HEADER_ROW, type TableState } from '../../app/table/table-state.ts';
import { focusIfIdle } from '../kit/focus-view.ts';
import { MenuList } from '../kit/menu.tsx';
import { keysOf } from '../kit/shortcuts.ts';
import { toastError } from '../kit/toast.tsx';
import { useScroller } from '../kit/use-scroller.ts';
import { CellActions } from './cell-actions.tsx';
import { commands } from './commands.ts';
import { CURSOR_ID, GridRow } from './grid-row.tsx';
import { HeaderRow } from './header-row.tsx';
import { showColumn, useSideways } from './horizontal-scroll.ts';
import { cellItems, columnItems } from './menu-items.ts';
import { openRecord, openRow } from './row-actions.ts';
import { useChangedCells } from './use-changed-cells.ts';
import './grid.css';

/** Cells this many pixels to either side are read along with those in view. */
const NEARBY = 2000;

export function Grid({ table, onFilter }: { table: TableState; onFilter(): void }) {
  const [menuAt, setMenuAt] = useState<HTMLElement | { x: number; y: number }>();
  const isInFileOrder = !table.spec.value.sort?.length && !table.spec.value.group;
  const { ref, frame } = useScroller(table.scroller, isInFileOrder ? app.shown.sticking.value : 'off');
  const { from, to } = useSideways(ref);

  const cells = table.result.value?.cells;
  const all = table.columns.value;
  const columns = columnsBetween(all, from, to);
  const rows = Array.from({ length: frame.count }, (_, at) => frame.first + at).map((index) => ({
    index,
    row: cells?.get(index),
  }));
  const changed = useChangedCells(
    table,
    rows.flatMap(({ row }) => row?.record?.index ?? []),
  );
  const isStale = cells !== undefined && table.rowsDocument.value !== table.records.document;
  const isTakingShape = table.isTakingShape.value;
  const cursor = table.cursor.value;
  const column = all[cursor.column];
  const cursorIn = (row: number) => (row === cursor.row ? cursor.column : undefined);
  const cursorInView =
    column && columns.includes(column) && (cursor.row === HEADER_ROW || rows.some(({ index }) => index === cursor.row));
  const last = all.at(-1);
  const isNumbered = table.headerWidth.value > 0;

  useLayoutEffect(() => focusIfIdle(ref.current), []);
  useLayoutEffect(() => {
    const nearby = columnsBetween(all, from - NEARBY, to + NEARBY);
    for (const { index } of rows) cells?.request(index, columns, nearby);
    if (!isTakingShape && columns.length > 0 && rows.some(({ row }) => row)) app.shown.rowsHaveRendered();
  });
  useLayoutEffect(() => {
    const covered = all.find(({ pinned }) => !pinned)?.left ?? 0;
    if (ref.current && column) showColumn(ref.current, column, covered);
  }, [cursor]);

  function pointAt({ target }: Event): void {
    if (!(target instanceof Element)) return;
    ref.current?.focus({ preventScroll: true });
    const row = target.closest<HTMLElement>('[data-row]')?.dataset.row;
    const at = target.closest<HTMLElement>('[data-column]')?.dataset.column;
    if (row && !target.matches('.grid-resize'))
      moveCursor(table, { row: Number(row), column: at ? Number(at) : undefined });
  }

  function onClick(event: Event): void {
    pointAt(event);
    if (event.target instanceof Element && event.target.closest('.grid-body .grid-position')) openRecord(table);
  }

  function onContextMenu(event: MouseEvent) {
    event.preventDefault();
    pointAt(event);
    setMenuAt({ x: event.clientX, y: event.clientY });
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const keys = keysOf(event);
    const [command, grid] = [commands[keys], event.currentTarget];
    if (!command && keys !== 'm') return;
    event.preventDefault();
    afterEdit(table, () => {
      const { row, column: at } = table.cursor.peek();
      const under = table.columns.peek()[at];
      if (!under) return;
      if (keys === 'm') setMenuAt(document.getElementById(CURSOR_ID) ?? grid);
      Promise.resolve(command?.(table, under, row)).catch(toastError);
    });
  }

  const cursorRow = cursor.row === HEADER_ROW ? undefined : cells?.get(cursor.row);
  return (
    <>
      <div
        ref={ref}
        class="grid"
        role="grid"
        tabIndex={0}
        aria-label="Records"
        aria-rowcount={table.rowCount.value + 1}
        aria-colcount={all.length + Number(isNumbered)}
        aria-busy={
          isStale ||
          isTakingShape ||
          (!cells?.pages.error.value && rows.some(({ row }) => !row || !columns.every(row.has)))
        }
        data-stale={isStale}
        data-taking-shape={isTakingShape}
        aria-activedescendant={cursorInView ? CURSOR_ID : undefined}
        style={{
          '--row': `${table.scroller.rowHeight}px`,
          '--header': `${table.headerHeight}px`,
          '--position': `${table.headerWidth.value}px`,
          '--width': `${last ? last.left + last.width : 0}px`,
        }}
        onClickCapture={onClick}
        onDblClick={() => table.cursor.peek().row !== HEADER_ROW && openRow(table).catch(toastError)}
        onContextMenu={onContextMenu}
        onKeyDown={onKeyDown}
      >
        <HeaderRow
          table={table}
          columns={columns}
          cursor={cursorIn(HEADER_ROW)}
          isNumbered={isNumbered}
          onMenu={setMenuAt}
        />
        <div class="grid-body" role="rowgroup" style={{ height: `${frame.height}px` }}>
          <div style={{ top: `${frame.top}px` }}>
            {rows.map(({ index, row }) => (
              <GridRow
                key={index}
                table={table}
                index={index}
                row={row}
                changed={row?.record && changed?.get(row.record.index)}
                columns={columns}
                cursor={cursorIn(index)}
                isNumbered={isNumbered}
              />
            ))}
          </div>
        </div>
      </div>
      <CellActions table={table} grid={ref} />
      {menuAt && column && (
        <MenuList
          anchor={menuAt}
          label={cursorRow ? 'Cell' : 'Column'}
          items={cursorRow ? cellItems(table, column, cursorRow) : columnItems(table, column, onFilter)}
          onClose={() => setMenuAt(undefined)}
        />
      )}
    </>
  );
}
