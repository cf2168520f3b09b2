// biome-ignore-all lint/a11y/useSemanticElements: a table's own layout cannot leave out rows and columns
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its cell by aria-activedescendant

import { app } from '../../app/instance.ts';
import type { LoadedRow } from '../../app/table/cell-cache.ts';
import type { PlacedColumn } from '../../app/table/layout.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { markOfCell } from '../../app/validate/mark-of-cell.ts';
import { hasOuterSpace, visible } from '../../common/visible-text.ts';
import { KEY } from '../../engine/table/shared/column-path.ts';
import type { Cell, Column } from '../../engine/table/shared/types.ts';
import { Marked } from '../kit/marked.tsx';

export const CURSOR_ID = 'grid-cursor';

export interface RowProps {
  table: TableState;
  index: number;
  row: LoadedRow | undefined;
  /** If edits have changed the record, the JSON of each path in it that they have. */
  changed?: ReadonlySet<string>;
  /** Those in view. */
  columns: readonly PlacedColumn[];
  /** The cursor's column, if the cursor is in this row. */
  cursor: number | undefined;
  /** A row starts with its position, unless its key is shown. */
  isNumbered: boolean;
}

export function GridRow({ table, index, row, changed, columns, cursor, isNumbered }: RowProps) {
  const levels = table.spec.value.group ? undefined : table.meanings.levels.value?.column;
  const levelIn = (column: Column) => table.levelOf(column, row?.cell(column)?.text ?? '');
  const records = table.result.value?.records;
  const marks = records && app.schemas.validator.value?.marksIn(records.document);
  const violations = records && row?.record && marks?.ofRecord(records.node, row.record.index);
  const ofRow = violations?.get('[]');
  return (
    <div
      class="grid-row"
      role="row"
      aria-rowindex={index + 2}
      aria-selected={cursor !== undefined}
      aria-description={[changed && 'changed', ofRow?.description].filter(Boolean).join(', ') || undefined}
      data-changed={changed && true}
      data-row={index}
      data-level={levels && levelIn(levels)}
    >
      {isNumbered && (
        <div
          class="grid-cell grid-position"
          role="rowheader"
          aria-colindex={1}
          data-violation={ofRow && true}
          title={ofRow?.description}
        >
          {row && (row.record?.index ?? index)}
        </div>
      )}
      {columns.map((column) => {
        const cell = row?.cell(column);
        const isKey = column.path === KEY;
        const violation = isKey ? ofRow : violations && markOfCell(violations, column.path);
        return (
          <div
            key={column.name}
            role={isKey ? 'rowheader' : 'gridcell'}
            data-kind={isKey ? 'key' : table.timeOf(column) ? 'time' : cell?.kind}
            data-level={levelIn(column)}
            data-changed={changed?.has(JSON.stringify(column.path)) || undefined}
            data-violation={violation && true}
            aria-invalid={violation && true}
            title={violation?.description ?? (table.timeOf(column) && cell && visible(cell.text))}
            {...cellProps(column, cursor, isNumbered)}
          >
            {cell && <CellText table={table} column={column} cell={cell} />}
            {violation?.isMissing && <span class="violation-missing">missing</span>}
          </div>
        );
      })}
    </div>
  );
}

function CellText({ table, column, cell }: { table: TableState; column: Column; cell: Cell }) {
  if (cell.text === '') return <span class="muted">""</span>;
  const shown = table.textOf(column, cell);
  const part = column.path === KEY ? 'key' : cell.kind === 'array' || cell.kind === 'object' ? 'preview' : 'value';
  const marked = <Marked text={shown} by={table.context.search.marksIn[part]} />;
  return hasOuterSpace(shown) ? <span data-spaced="true">{marked}</span> : marked;
}

export function cellProps({ at, left, width, pinned }: PlacedColumn, cursor: number | undefined, isNumbered: boolean) {
  return {
    id: at === cursor ? CURSOR_ID : undefined,
    class: pinned ? 'grid-cell grid-pinned' : 'grid-cell',
    style: { left: `${left}px`, width: `${width}px` },
    'aria-colindex': at + (isNumbered ? 2 : 1),
    'data-column': at,
  };
}
