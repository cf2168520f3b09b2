import { useAsync } from '../kit/use-async.ts';
import { findRecords } from '../shell/find-records.ts';
import { locate, selection } from '../shell/selection.ts';
import { shown, shownComplete } from '../shell/shown.ts';
import { currentTable } from '../table/current-table.ts';
import { nodeSubject, type Subject, tableSubject } from './subjects.ts';

/** What can be exported from the screen as it is, the likeliest first. Empty until that is known. */
export function useSubjects(): Subject[] {
  const selected = selection.value;
  const table = currentTable.value;
  const { value: records, pending } = useAsync(
    async (signal) => selected && findRecords(selected, signal),
    [selected, shownComplete.value],
  );
  if (!shown.value || pending) return [];
  const { document, isResult } = shown.value;
  const hasOwnRecords = records && records.node.kind === 'array' && records.trail.length > 0;
  const isOwnSelection = selected && selected.trail.length > 0 && selected.node.start !== records?.node.start;
  return [
    table && tableSubject(table),
    nodeSubject(isResult ? 'Whole result' : 'Whole document', locate(document, [])),
    hasOwnRecords && nodeSubject('Records at', records),
    (isOwnSelection || (selected?.trail.length && !hasOwnRecords)) && nodeSubject('Selected node', selected),
  ].filter((subject) => typeof subject === 'object');
}
