import { effect, untracked } from '@preact/signals';
import { showAround } from './actions.ts';
import { locateCursor, moveCursorToNode } from './cursor.ts';
import { keepInAddress } from './keep-in-address.ts';
import { narrowBySearch } from './narrow-by-search.ts';
import type { TableState } from './table-state.ts';

/** Ties a table to the rest of the page, until the returned function is called. */
export function showTable(table: TableState): () => void {
  const stops = [
    keepInAddress(table),
    narrowBySearch(table),
    publish(table),
    inspectCursor(table),
    followSelection(table),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

function publish(table: TableState): () => void {
  const { spec, result, columns, fieldsJob, context } = table;
  return effect(() => {
    context.tables.onScreen.value = table;
    const view = result.value?.view;
    const columnsComplete = Boolean(spec.value.group) || fieldsJob.state.value.is === 'done';
    context.tables.current.value = view && {
      records: table.records,
      spec: spec.value,
      view,
      columns: columns.value,
      columnsComplete,
      showAround: (position) => showAround(table, position),
    };
    return () => {
      context.tables.current.value = context.tables.onScreen.value = undefined;
    };
  });
}

function inspectCursor(table: TableState): () => void {
  const { page, selection } = table.context;
  let lastDocument = table.rowsDocument.peek();
  const stop = effect(() => {
    const [document, inspected] = [table.rowsDocument.value, selection.inspected.peek(), table.cursorKey.value];
    const isAfterEdit = lastDocument !== undefined && document !== lastDocument;
    lastDocument = document;
    if (isAfterEdit && inspected?.isChosen && inspected.document === document) return undefined;
    const controller = new AbortController();
    untracked(() => locateCursor(table, controller.signal)).then(
      (located) => {
        if (!controller.signal.aborted) selection.inspected.value = located;
      },
      (error) => controller.signal.aborted || page.toastError(error),
    );
    return () => controller.abort();
  });
  return () => {
    stop();
    selection.inspected.value = undefined;
  };
}

/** A link, "go to" or the tree selects a node, and the cursor goes there as soon as the table has its row. */
function followSelection(table: TableState): () => void {
  return effect(() => {
    const selected = table.context.selection.current.value;
    const row = selected?.trail[table.records.trail.length];
    const ready = row && row.index - table.headerRows.value < table.rowCount.value && table.available.value.length > 0;
    if (!ready || table.followed === selected) return;
    table.followed = selected;
    untracked(() => moveCursorToNode(table, selected.trail));
  });
}
