import { ArrowDown, ArrowUp, Columns3, Layers, ListFilter, type LucideIcon, PanelTop, X } from 'lucide-preact';
import type { Ref } from 'preact';
import { useState } from 'preact/hooks';
import { labelOf } from '../../app/selection/describe-node.ts';
import { groupBy, toggleHeader } from '../../app/table/actions.ts';
import { TEST_LABELS } from '../../app/table/sorts-and-filters.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { formatCount } from '../../common/format.ts';
import type { ColumnPath, Filter } from '../../engine/table/shared/types.ts';
import { Button } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Popover } from '../kit/popover.tsx';
import { toastError } from '../kit/toast.tsx';
import { ChartSwitch } from './chart-switch.tsx';
import { ColumnList } from './column-list.tsx';
import { columnAt, titleOf } from './column-select.tsx';
import { FilterForm } from './filter-form.tsx';
import { GroupForm } from './group-form.tsx';
import { TableProgress } from './table-progress.tsx';

interface Editing {
  readonly what: 'Filter' | 'Group' | 'Columns';
  readonly anchor: HTMLElement;
  /** Which filter. Without it, a new one. */
  readonly at?: number;
}

export function TableBar({ table, filterButton }: { table: TableState; filterButton: Ref<HTMLButtonElement> }) {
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
  const finish = () => {
    setEditing(undefined);
    focusView();
  };

  return (
    <div class="toolbar table-bar">
      <Button ref={filterButton} icon={ListFilter} {...opener('Filter')}>
        Filter
      </Button>
      <Button icon={Layers} {...opener('Group')}>
        Group
      </Button>
      <Button icon={Columns3} {...opener('Columns')}>
        Columns{hidden > 0 && <span class="badge">{formatCount(hidden)} hidden</span>}
      </Button>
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
      {filters.map((filter, at) => (
        <Chip
          key={filter}
          icon={ListFilter}
          text={`${title(filter.path)} ${describeTest(filter)}`}
          onClick={edit('Filter', at)}
          onRemove={() => table.change({ filters: filters.toSpliced(at, 1) })}
        />
      ))}
      {group && (
        <Chip
          icon={Layers}
          text={`by ${group.by.map(title).join(', ')}`}
          onClick={edit('Group', 0)}
          onRemove={() => groupBy(table, undefined)}
        />
      )}
      {sort.map(({ path, descending }, at) => (
        <Chip
          key={title(path)}
          icon={descending ? ArrowDown : ArrowUp}
          text={`${title(path)} ${descending ? 'descending' : 'ascending'}`}
          onClick={() => table.change({ sort: sort.with(at, { path, descending: !descending }) })}
          onRemove={() => table.change({ sort: sort.toSpliced(at, 1) })}
        />
      ))}
      {group && <ChartSwitch table={table} />}
      <TableProgress table={table} />
      {editing && (
        <Popover key={editing} anchor={editing.anchor} label={editing.what} onClose={() => setEditing(undefined)}>
          {editing.what === 'Columns' && <ColumnList table={table} />}
          {editing.what === 'Filter' && (
            <FilterForm
              columns={fields}
              initial={filters[editing.at ?? -1] ?? { path: pathAtCursor(), test: '==', json: '""' }}
              onApply={(filter) => {
                table.change({ filters: filters.toSpliced(editing.at ?? filters.length, 1, filter) });
                finish();
              }}
            />
          )}
          {editing.what === 'Group' && (
            <GroupForm
              columns={fields}
              initial={group ?? { by: [pathAtCursor()], aggregates: [] }}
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

function describeTest(filter: Filter): string {
  const operand = 'json' in filter ? filter.json : 'text' in filter && JSON.stringify(filter.text);
  return operand ? `${TEST_LABELS[filter.test]} ${labelOf(operand)}` : TEST_LABELS[filter.test];
}

interface ChipProps {
  icon: LucideIcon;
  text: string;
  onClick(event: { currentTarget: HTMLElement }): void;
  onRemove(): void;
}

function Chip({ icon: Icon, text, onClick, onRemove }: ChipProps) {
  function remove() {
    onRemove();
    focusView();
  }

  return (
    <span class="table-chip">
      <button type="button" onClick={onClick}>
        <Icon size={13} />
        <span class="truncate">{text}</span>
      </button>
      <button type="button" aria-label={`Remove ${text}`} title="Remove" onClick={remove}>
        <X size={13} />
      </button>
    </span>
  );
}
