import { damageClause } from '../../app/documents/describe-damage.ts';
import { app } from '../../app/instance.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { isPlain } from '../../app/table/tables.ts';
import { formatCount } from '../../common/format.ts';
import type { Job } from '../../common/stoppable-job.ts';
import { Running } from '../kit/job-status.tsx';

/** How many rows there are, and how far the work on them is. */
export function TableProgress({ table }: { table: TableState }) {
  const plain = isPlain(table.spec.value);
  const isRunning = (job: Job) => job.state.value.is === 'running';
  const isCounting = table.rowsJob.state.value.is === 'done' && !isRunning(table.fieldsJob);
  const [job, label] =
    !plain && isRunning(table.rowsJob)
      ? [table.rowsJob, 'Finding rows']
      : isCounting
        ? [table.counts.job, 'Counting']
        : [table.fieldsJob, 'Finding columns'];
  return (
    <div class="job-status">
      <Running job={job} label={label} />
      <span role="status">{describeRows(table)}</span>
    </div>
  );
}

function describeRows({ spec, result, recordCount, rowsJob, records }: TableState): string {
  const { filters = [], group } = spec.value;
  const total = formatCount(recordCount.value, 'record');
  const damaged = app.shown.isComplete.value ? damageClause(records.document) : '';
  if (!group && filters.length === 0) return `${total}${app.shown.isComplete.value ? '' : ' so far'}${damaged}`;

  const found = result.value?.view.matchCount;
  if (found === undefined) return '';
  const rows = group ? formatCount(found, 'group') : `${formatCount(found)} of ${total}`;
  return `${rows}${rowsJob.state.value.is === 'done' ? '' : ' so far'}${damaged}`;
}
