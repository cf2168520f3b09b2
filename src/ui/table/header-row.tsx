// biome-ignore-all lint/a11y/useSemanticElements: a table's own layout cannot leave out rows and columns
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its cell by aria-activedescendant
import { ArrowDown, ArrowUp, ChevronDown, Clock, Pin } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { moveColumn, sortBy } from '../../app/table/actions.ts';
import { type PlacedColumn, resize } from '../../app/table/layout.ts';
import { HEADER_ROW, type TableState } from '../../app/table/table-state.ts';
import { hasOuterSpace, visible } from '../../common/visible-text.ts';
import { isSameColumn } from '../../engine/table/shared/column-path.ts';
import { dragSideways } from '../kit/drag.ts';
import { titleOf } from './column-select.tsx';
import { cellProps, type RowProps } from './grid-row.tsx';

interface HeaderRowProps extends Pick<RowProps, 'columns' | 'cursor' | 'isNumbered'> {
  table: TableState;
  onMenu(button: HTMLElement): void;
}

export function HeaderRow({ table, columns, cursor, isNumbered, onMenu }: HeaderRowProps) {
  const [dragged, setDragged] = useState<PlacedColumn>();
  const [target, setTarget] = useState<PlacedColumn>();
  const { sort = [] } = table.spec.value;

  function header(column: PlacedColumn) {
    const { name, path, at, width, pinned } = column;
    const sorted = sort.find((other) => isSameColumn(other.path, path));
    const Icon = sorted ? (sorted.descending ? ArrowDown : ArrowUp) : ChevronDown;
    const resizeBy = (distance: number) => {
      table.layout.value = resize(table.layout.peek(), name, width + distance);
    };
    return (
      <div
        key={name}
        role="columnheader"
        aria-label={visible(name)}
        aria-sort={sorted && (sorted.descending ? 'descending' : 'ascending')}
        data-drop={
          dragged && target?.at === at && at !== dragged.at ? (at < dragged.at ? 'before' : 'after') : undefined
        }
        {...cellProps(column, cursor, isNumbered)}
        onDragOver={(event) => {
          if (dragged) event.preventDefault();
          setTarget(column);
        }}
        onDrop={() => dragged && moveColumn(table, dragged.name, column)}
      >
        <button
          type="button"
          tabIndex={-1}
          class="grid-name"
          title={`${visible(name)} (${table.timeOf(column) ? 'time' : column.kinds.join(', ')})`}
          draggable
          onClick={(event) => sortBy(table, column, event.shiftKey)}
          onDragStart={() => setDragged(column)}
          onDragEnd={() => setDragged(undefined)}
        >
          {pinned && <Pin size={12} />}
          {table.timeOf(column) && <Clock size={12} />}
          <span class="truncate" data-spaced={hasOuterSpace(titleOf(column))}>
            {titleOf(column)}
          </span>
        </button>
        <button
          type="button"
          class="grid-menu"
          tabIndex={-1}
          aria-label={`Options for ${visible(name)}`}
          aria-haspopup="menu"
          onClick={(event) => onMenu(event.currentTarget)}
        >
          <Icon size={14} />
        </button>
        <div class="grid-resize" onPointerDown={(event) => dragSideways(event, resizeBy)} />
      </div>
    );
  }

  return (
    <div class="grid-row grid-header" role="row" aria-rowindex={1} data-row={HEADER_ROW}>
      {isNumbered && (
        <div class="grid-cell grid-position" role="columnheader" aria-colindex={1}>
          #
        </div>
      )}
      {columns.map(header)}
    </div>
  );
}
