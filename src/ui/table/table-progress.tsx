import { formatCount } from '../kit/format.ts';
import { Running } from '../kit/job-status.tsx';
import { damageClause } from '../problems/describe-damage.ts';
import { shownComplete } from '../shell/shown.ts';
import { isPlain } from './current-table.ts';
import type { TableState } from './table-state.ts';

/** How many rows there are, and how far the work on them is. */
export function TableProgress({ table }: { table: TableState }) {
  const plain = isPlain(table.spec.value);
  const job = !plain && table.rowsJob.state.value.is === 'running' ? table.rowsJob : table.fieldsJob;
  return (
    <div class="job-status">
      <Running job={job} label={job === table.rowsJob ? 'Finding rows' : 'Finding columns'} />
      <span role="status">{describeRows(table)}</span>
    </div>
  );
}

function describeRows({ spec, result, recordCount, rowsJob, records }: TableState): string {
  const { filters = [], group } = spec.value;
  const total = formatCount(recordCount.value, 'record');
  const damaged = shownComplete.value ? damageClause(records.document) : '';
  if (!group && filters.length === 0) return `${total}${shownComplete.value ? '' : ' so far'}${damaged}`;

  const found = result.value?.view.matchCount;
  if (found === undefined) return '';
  const rows = group ? formatCount(found, 'group') : `${formatCount(found)} of ${total}`;
  return `${rows}${rowsJob.state.value.is === 'done' ? '' : ' so far'}${damaged}`;
}
