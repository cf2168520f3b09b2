import { ArrowDown, ArrowUp, Columns3, Layers, ListFilter, PanelTop, Search, Undo2 } from 'lucide-preact';
import type { ComponentChildren, Ref } from 'preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatWidth } from '../../app/log/time-text.ts';
import { groupBy, spanFor, toggleHeader } from '../../app/table/actions.ts';
import { describeTest } from '../../app/table/describe-filter.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { formatCount } from '../../common/format.ts';
import type { ColumnPath } from '../../engine/table/shared/types.ts';
import { DeleteMatching } from '../edit/edit-many.tsx';
import { Button } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Popover } from '../kit/popover.tsx';
import { toastError } from '../kit/toast.tsx';
import { ChartSwitch } from './chart-switch.tsx';
import { Chip } from './chip.tsx';
import { ColumnList } from './column-list.tsx';
import { columnAt, titleOf } from './column-select.tsx';
import { FilterForm } from './filter-form.tsx';
import { GroupForm } from './group-form.tsx';
import { SearchForm } from './search-form.tsx';
import { TableProgress } from './table-progress.tsx';

interface Editing {
  readonly what: 'Filter' | 'Group' | 'Columns';
  readonly anchor: HTMLElement;
  /** Which filter. Without it, a new one. */
  readonly at?: number;
}

interface TableBarProps {
  table: TableState;
  filterButton: Ref<HTMLButtonElement>;
  /** More buttons. */
  children: ComponentChildren;
}

export function TableBar({ table, filterButton, children }: TableBarProps) {
  const [editing, setEditing] = useState<Editing>();

  const { header, filters = [], sort = [], group } = table.spec.value;
  const fields = table.fields.value.columns;
  const hidden = table.available.value.length - table.columns.value.length;
  const title = (path: ColumnPath) => titleOf(columnAt([...table.available.value, ...fields], path));
  const pathAtCursor = () => (group ? fields[0] : table.columns.peek()[table.cursor.peek().column])?.path ?? [];
  const edit = (what: Editing['what'], at?: number) => (event: { currentTarget: HTMLElement }) =>
    setEditing(editing?.anchor === event.currentTarget ? undefined : { what, at, anchor: event.currentTarget });
  const opener = (what: Editing['what']) =>
    ({
      variant: 'quiet',
      disabled: fields.length === 0,
      'aria-haspopup': 'dialog',
      'aria-expanded': editing?.what === what && editing.at === undefined,
      onClick: edit(what),
    }) as const;
  const edited = filters[editing?.at ?? -1];
  const matchCount = table.rowsJob.state.value.is === 'done' ? table.result.value?.view.matchCount : undefined;
  const lifted = table.lifted.value;
  const finish = () => {
    setEditing(undefined);
    focusView();
  };

  return (
    <div class="toolbar table-bar">
      <div class="table-tools">
        <Button ref={filterButton} icon={ListFilter} {...opener('Filter')}>
          Filter
        </Button>
        <Button icon={Layers} {...opener('Group')}>
          Group
        </Button>
        <Button icon={Columns3} {...opener('Columns')}>
          Columns{hidden > 0 && <span class="badge">{formatCount(hidden)} hidden</span>}
        </Button>
        {children}
        {table.mayHaveHeader.value && (
          <Button
            variant="quiet"
            icon={PanelTop}
            aria-pressed={header !== undefined}
            onClick={() => toggleHeader(table).catch(toastError)}
          >
            First row as header
          </Button>
        )}
      </div>
      <div class="table-tools">
        {lifted?.plain === table.spec.value && (
          <Button
            icon={Undo2}
            onClick={() => {
              table.spec.value = lifted.spec;
              focusView();
            }}
          >
            Back to the chosen rows
          </Button>
        )}
        {filters.map((filter, at) => (
          <Chip
            key={filter}
            icon={filter.test === 'search' ? Search : ListFilter}
            text={`${filter.test === 'search' ? 'any value' : title(filter.path)} ${describeTest(filter, app.spelling.times.value)}`}
            onClick={edit('Filter', at)}
            onRemove={() => table.change({ filters: filters.toSpliced(at, 1) })}
          />
        ))}
        {group && (
          <Chip
            icon={Layers}
            text={`by ${group.span ? `${formatWidth(1000 * group.span.seconds)} of ` : ''}${group.by.map(title).join(', ')}`}
            onClick={edit('Group', 0)}
            onRemove={() => groupBy(table, undefined)}
          />
        )}
        {sort.map(({ path, descending, time }, at) => (
          <Chip
            key={title(path)}
            icon={descending ? ArrowDown : ArrowUp}
            text={`${title(path)} ${descending ? 'descending' : 'ascending'}`}
            onClick={() => table.change({ sort: sort.with(at, { path, descending: !descending, time }) })}
            onRemove={() => table.change({ sort: sort.toSpliced(at, 1) })}
          />
        ))}
        {group && <ChartSwitch table={table} />}
        {filters.length > 0 && !group && (
          <DeleteMatching records={table.records} spec={{ header, filters }} count={matchCount} />
        )}
      </div>
      <TableProgress table={table} />
      {editing && (
        <Popover key={editing} anchor={editing.anchor} label={editing.what} onClose={() => setEditing(undefined)}>
          {editing.what === 'Columns' && <ColumnList table={table} />}
          {editing.what === 'Filter' && edited?.test === 'search' && <SearchForm />}
          {editing.what === 'Filter' && edited?.test !== 'search' && (
            <FilterForm
              table={table}
              initial={edited}
              path={edited?.path ?? pathAtCursor()}
              onApply={(filter) => {
                table.change({ filters: filters.toSpliced(editing.at ?? filters.length, 1, filter) });
                finish();
              }}
            />
          )}
          {editing.what === 'Group' && (
            <GroupForm
              table={table}
              initial={group ?? { by: [pathAtCursor()], span: spanFor(table, pathAtCursor()), aggregates: [] }}
              onApply={(grouping) => {
                groupBy(table, grouping);
                finish();
              }}
            />
          )}
        </Popover>
      )}
    </div>
  );
}
