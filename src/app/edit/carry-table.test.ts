import { expect, test } from 'vitest';
import { until as untilTrue } from '../../common/watch.ts';
import { moveCursor } from '../table/cursor.ts';
import { showTable } from '../table/show-table.ts';
import { OwnedTableState } from '../table/table-state.ts';
import { createBrowser } from '../testing/browser.ts';
import { editAtCursor } from './edit-cell.ts';

const IDS = Array.from({ length: 12 }, (_, id) => id);
const SPECS = {
  'in the file’s order': {},
  sorted: { sort: [{ path: ['id'], descending: false }] },
  filtered: { filters: [{ path: ['id'], test: '>=', json: '0' }] },
};

async function openTable(spec) {
  const { openTab, until, outcome } = createBrowser();
  const app = openTab();
  const file = new File([JSON.stringify(IDS.map((id) => ({ id })))], 'ids.json');
  await outcome(app.documents.openFiles([{ file }]));
  app.navigation.navigate({ view: 'table' });
  await until(() => app.documents.whole.value && app.records.current.value);
  const table = app.stateOf(OwnedTableState, app.records.current.value);
  showTable(table);
  table.change(spec);
  await until(() => table.rowsJob.state.value.is === 'done' && table.columns.value.length > 0);
  return { app, table, outcome };
}

for (const [order, spec] of Object.entries(SPECS)) {
  test.each(['before', 'after'])(
    `in a table ${order}, a row of the version before is chosen, and its record is deleted %s the new rows come`,
    async (when) => {
      const { app, table, outcome } = await openTable(spec);
      const removeAtCursor = () => editAtCursor(table, app.edits.actions(), 'remove');
      async function chooseAndRemove() {
        await untilTrue(() => table.rowsDocument.value !== table.records.document, table.closing);
        moveCursor(table, { row: 6 });
        if (when === 'after') await table.untilRowsAreCurrent();
        await removeAtCursor();
      }
      moveCursor(table, { row: 3 });
      await outcome(Promise.all([removeAtCursor(), chooseAndRemove()]));

      const document = app.documents.whole.value;
      const records = JSON.parse((await outcome(document.text(document.root))).text);
      expect(records.map(({ id }) => id)).toEqual(IDS.filter((id) => id !== 3 && id !== 6));
    },
  );
}
