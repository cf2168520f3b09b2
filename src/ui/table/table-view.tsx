import { Columns3, SearchX, Table2 } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { showTable } from '../../app/table/show-table.ts';
import { OwnedTableState, type TableState } from '../../app/table/table-state.ts';
import { isPlain } from '../../app/table/tables.ts';
import { formatCount } from '../../common/format.ts';
import { LIMITS } from '../../engine/document/limits.ts';
import { Banner } from '../kit/banner.tsx';
import { EmptyState } from '../kit/empty-state.tsx';
import { Unfinished } from '../kit/job-status.tsx';
import { lazy } from '../kit/lazy.tsx';
import { PageError } from '../kit/page-error.tsx';
import { useShortcut } from '../kit/shortcuts.ts';
import { FacetsButton, FacetsPane, useHasRoom } from './facets-pane.tsx';
import { Grid } from './grid.tsx';
import { ProgramBar } from './program-bar.tsx';
import { TableBar } from './table-bar.tsx';
import { TimeMenu } from './time-menu.tsx';
import { Timeline } from './timeline.tsx';
import { ViewMenu } from './view-menu.tsx';
import './table.css';

const GroupChart = lazy(async () => (await import('./group-chart.tsx')).GroupChart);

export function TableView() {
  const records = app.records.current.value;
  if (!records) return null;
  if (app.shown.isComplete.value && records.document.refresh(records.node).childCount === 0) {
    return (
      <EmptyState icon={Table2} title="There are no records here">
        A table shows the items of an array, or the values of an object. Select one in the tree.
      </EmptyState>
    );
  }
  const table = app.stateOf(OwnedTableState, records);
  return <Table key={table} table={table} />;
}

function Table({ table }: { table: TableState }) {
  const filterButton = useRef<HTMLButtonElement>(null);
  const editFilter = () => filterButton.current?.click();
  useShortcut('f', editFilter);
  useLayoutEffect(() => showTable(table), []);

  const [body, hasRoom] = useHasRoom();
  const { truncated } = table.fields.value;
  const result = table.result.value;
  const [{ group }, { chart }] = [table.spec.value, table.layout.value];
  return (
    <>
      <TableBar table={table} filterButton={filterButton}>
        <FacetsButton table={table} hasRoom={hasRoom} />
        <TimeMenu table={table} />
        <ViewMenu table={table} />
      </TableBar>
      <Unfinished job={table.fieldsJob} whenStopped="Stopped. Later records may have fields that have no column." />
      <Unfinished job={table.rowsJob} whenStopped="Stopped before the last record, so rows are missing." />
      <Unfinished job={table.counts.job} whenStopped="Stopped. The timeline and the facets lack later records." />
      {truncated && (
        <Banner tone="warning">
          The records have more than {formatCount(LIMITS.columns)} different fields, nested ones and their parents
          included. The later ones have no column.
        </Banner>
      )}
      {result && <PageError pages={result.cells.pages} />}
      <Timeline table={table} />
      <div ref={body} class="table-body">
        {hasRoom && <FacetsPane table={table} />}
        <div class="table-area">
          {group && chart ? <GroupChart {...{ table, group, chart }} /> : <Grid table={table} onFilter={editFilter} />}
          <Nothing table={table} />
        </div>
      </div>
      {(!isPlain(table.spec.value) || table.spec.value.header) && <ProgramBar table={table} />}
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
