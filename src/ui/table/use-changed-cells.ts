import { useRef } from 'preact/hooks';
import { type ChangedCells, findChangedCells } from '../../app/table/changed-cells.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { useAsync } from '../kit/use-async.ts';

/** Which of the records in view edits have changed. While scrolling, the last answer stands in for the next. */
export function useChangedCells(table: TableState, positions: readonly number[]): ChangedCells | undefined {
  const records = table.result.value?.records;
  const { value } = useAsync(
    async (signal) => records && findChangedCells(records, positions, signal),
    [records, positions.join()],
  );
  const last = useRef<{ records: typeof records; value: ChangedCells }>(undefined);
  if (value) last.current = { records, value };
  return last.current?.records === records ? last.current?.value : undefined;
}
