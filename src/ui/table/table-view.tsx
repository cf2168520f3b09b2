import { effect, untracked } from '@preact/signals';
import { Columns3, SearchX, Table2 } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Banner } from '../kit/banner.tsx';
import { EmptyState } from '../kit/empty-state.tsx';
import { formatCount } from '../kit/format.ts';
import { Unfinished } from '../kit/job-status.tsx';
import { PageError } from '../kit/page-error.tsx';
import { toastError } from '../kit/toast.tsx';
import { keepLatest } from '../shell/keep-latest.ts';
import { shownRecords } from '../shell/records.ts';
import { inspected, selection } from '../shell/selection.ts';
import { useShortcut } from '../shell/shortcuts.ts';
import { shownComplete } from '../shell/shown.ts';
import { currentTable, isPlain } from './current-table.ts';
import { locateCursor, moveCursorToNode } from './cursor.ts';
import { Grid } from './grid.tsx';
import { ProgramBar } from './program-bar.tsx';
import { TableBar } from './table-bar.tsx';
import { TableState } from './table-state.ts';
import './table.css';

const tableOf = keepLatest((records) => new TableState(records));

export function TableView() {
  const records = shownRecords.value;
  if (!records) return null;
  if (shownComplete.value && records.document.refresh(records.node).childCount === 0) {
    return (
      <EmptyState icon={Table2} title="There are no records here">
        A table shows the items of an array, or the values of an object. Select one in the tree.
      </EmptyState>
    );
  }
  const table = tableOf(records);
  return <Table key={table} table={table} />;
}

function Table({ table }: { table: TableState }) {
  const filterButton = useRef<HTMLButtonElement>(null);
  const editFilter = () => filterButton.current?.click();
  useShortcut('f', editFilter);
  useLayoutEffect(() => publish(table), []);
  useLayoutEffect(() => inspectCursor(table), []);
  useLayoutEffect(() => followSelection(table), []);

  const { columns, truncated } = table.fields.value;
  const result = table.result.value;
  return (
    <>
      <TableBar table={table} filterButton={filterButton} />
      <Unfinished job={table.fieldsJob} whenStopped="Stopped. Later records may have fields that have no column." />
      <Unfinished job={table.rowsJob} whenStopped="Stopped before the last record, so rows are missing." />
      {truncated && (
        <Banner tone="warning">
          The records have too many different fields. Only the first {formatCount(columns.length)} have a column.
        </Banner>
      )}
      {result && <PageError pages={result.cells.pages} />}
      <div class="table-area">
        <Grid table={table} onFilter={editFilter} />
        <Nothing table={table} />
      </div>
      {!isPlain(table.spec.value) && <ProgramBar table={table} />}
    </>
  );
}

function Nothing({ table }: { table: TableState }) {
  if (table.columns.value.length === 0 && table.available.value.length > 0) {
    return (
      <EmptyState icon={Columns3} title="Every column is hidden">
        Choose some under Columns.
      </EmptyState>
    );
  }
  const filtered = table.spec.value.filters?.length && table.rowsJob.state.value.is === 'done';
  if (!filtered || table.rowCount.value > 0) return null;
  return (
    <EmptyState icon={SearchX} title="No record matches">
      Change or remove a filter above.
    </EmptyState>
  );
}

function publish({ records, spec, result, columns, fieldsJob }: TableState): () => void {
  return effect(() => {
    const view = result.value?.view;
    const columnsComplete = Boolean(spec.value.group) || fieldsJob.state.value.is === 'done';
    currentTable.value = view && { records, spec: spec.value, view, columns: columns.value, columnsComplete };
    return () => {
      currentTable.value = undefined;
    };
  });
}

function inspectCursor(table: TableState): () => void {
  const stop = effect(() => {
    void table.cursorKey.value;
    const controller = new AbortController();
    untracked(() => locateCursor(table, controller.signal)).then(
      (located) => {
        if (!controller.signal.aborted) inspected.value = located;
      },
      (error) => controller.signal.aborted || toastError(error),
    );
    return () => controller.abort();
  });
  return () => {
    stop();
    inspected.value = undefined;
  };
}

/** A link, "go to" or the tree selects a node, and the cursor goes there as soon as the table has its row. */
function followSelection(table: TableState): () => void {
  return effect(() => {
    const selected = selection.value;
    const row = selected?.trail[table.records.trail.length];
    const ready = row && row.index < table.rowCount.value && table.available.value.length > 0;
    if (!ready || table.followed === selected) return;
    table.followed = selected;
    untracked(() => moveCursorToNode(table, selected.trail));
  });
}
