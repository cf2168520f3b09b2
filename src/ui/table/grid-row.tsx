// biome-ignore-all lint/a11y/useSemanticElements: a table's own layout cannot leave out rows and columns
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its cell by aria-activedescendant

import { app } from '../../app/instance.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import type { LoadedRow } from '../../app/table/cell-cache.ts';
import type { PlacedColumn } from '../../app/table/layout.ts';
import { visible } from '../../common/visible-text.ts';
import type { Cell } from '../../engine/table/shared/types.ts';
import { Marked } from '../kit/marked.tsx';

export const CURSOR_ID = 'grid-cursor';

export interface RowProps {
  index: number;
  row: LoadedRow | undefined;
  /** Those in view. */
  columns: readonly PlacedColumn[];
  /** The cursor's column, if the cursor is in this row. */
  cursor: number | undefined;
}

export function GridRow({ index, row, columns, cursor }: RowProps) {
  const { key, index: position = index } = row?.record ?? {};
  return (
    <div class="grid-row" role="row" aria-rowindex={index + 2} aria-selected={cursor !== undefined} data-row={index}>
      <div class="grid-cell grid-position" role="rowheader" aria-colindex={1} data-keys={key !== undefined}>
        {row && (key === undefined ? position : labelOf(key))}
      </div>
      {columns.map((column) => {
        const cell = row?.cell(column);
        return (
          <div key={column.name} role="gridcell" data-kind={cell?.kind} {...cellProps(column, cursor)}>
            {cell && <CellText {...cell} />}
          </div>
        );
      })}
    </div>
  );
}

function CellText({ kind, text }: Cell) {
  if (text === '') return <span class="muted">""</span>;
  return (
    <Marked text={visible(text)} by={app.search.marksIn[kind === 'array' || kind === 'object' ? 'preview' : 'value']} />
  );
}

export function cellProps({ at, left, width, pinned }: PlacedColumn, cursor: number | undefined) {
  return {
    id: at === cursor ? CURSOR_ID : undefined,
    class: pinned ? 'grid-cell grid-pinned' : 'grid-cell',
    style: { left: `${left}px`, width: `${width}px` },
    'aria-colindex': at + 2,
    'data-column': at,
  };
}
