import { useState } from 'preact/hooks';
import { moveCursor } from '../../app/table/cursor.ts';
import { mark, ordered } from '../../app/table/layout.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { formatCount } from '../../common/format.ts';
import { Button } from '../kit/button.tsx';
import { Field } from '../kit/field.tsx';
import { titleOf } from './column-select.tsx';

const MOST_LISTED = 200;

/** Chooses which columns show. */
export function ColumnList({ table }: { table: TableState }) {
  const [sought, setSought] = useState('');
  const layout = table.layout.value;
  const matching = ordered(table.available.value, layout).filter(({ name }) =>
    name.toLowerCase().includes(sought.toLowerCase()),
  );
  const names = matching.map(({ name }) => name);

  function change(next: typeof layout) {
    table.layout.value = next;
    moveCursor(table, {});
  }

  return (
    <div class="table-form stack">
      <Field
        label="Find a column"
        hideLabel
        placeholder="Find a column"
        value={sought}
        onInput={(event) => setSought(event.currentTarget.value)}
      />
      <div class="column-list">
        {matching.slice(0, MOST_LISTED).map((column) => (
          <label key={column.name}>
            <input
              type="checkbox"
              checked={!layout.hidden?.has(column.name)}
              onChange={(event) => change(mark(layout, 'hidden', [column.name], !event.currentTarget.checked))}
            />
            <span class="mono truncate">{titleOf(column)}</span>
          </label>
        ))}
        {matching.length === 0 && <p class="muted">No column has that in its name.</p>}
        {matching.length > MOST_LISTED && (
          <p class="muted">and {formatCount(matching.length - MOST_LISTED)} more: type to find them</p>
        )}
      </div>
      <div class="cluster">
        <Button onClick={() => change(mark(layout, 'hidden', names, false))}>Show all</Button>
        <Button onClick={() => change(mark(layout, 'hidden', names, true))}>Hide all</Button>
        <span class="spacer" />
        <Button variant="quiet" title="Restore the order, widths and pins too" onClick={() => change({})}>
          Reset
        </Button>
      </div>
    </div>
  );
}
