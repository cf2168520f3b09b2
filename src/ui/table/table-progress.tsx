import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { formatCount } from '../kit/format.ts';
import { Progress } from '../kit/progress.tsx';
import { shownComplete } from '../shell/shown.ts';
import { isPlain } from './current-table.ts';
import type { Job } from './job.ts';
import type { TableState } from './table-state.ts';

/** How many rows there are, and how far the work on them is. */
export function TableProgress({ table }: { table: TableState }) {
  const plain = isPlain(table.spec.value);
  const job = !plain && table.rowsJob.state.value.is === 'running' ? table.rowsJob : table.fieldsJob;
  const state = job.state.value;
  return (
    <div class="table-progress">
      {state.is === 'running' && (
        <span class="table-running">
          <Progress label={job === table.rowsJob ? 'Finding rows' : 'Finding columns'} value={state.progress} />
          {job === table.fieldsJob && <span aria-hidden="true">Finding columns</span>}
          <Button variant="quiet" onClick={() => job.stop()}>
            Stop
          </Button>
        </span>
      )}
      <span role="status">{describeRows(table)}</span>
    </div>
  );
}

function describeRows({ spec, result, recordCount, rowsJob, records }: TableState): string {
  const { filters = [], group } = spec.value;
  const total = formatCount(recordCount.value, 'record');
  const damaged = shownComplete.value && records.document.problems.length > 0 ? ', without the damaged part' : '';
  if (!group && filters.length === 0) return `${total}${shownComplete.value ? '' : ' so far'}${damaged}`;

  const found = result.value?.view.matchCount;
  if (found === undefined) return '';
  const rows = group ? formatCount(found, 'group') : `${formatCount(found)} of ${total}`;
  return `${rows}${rowsJob.state.value.is === 'done' ? '' : ' so far'}${damaged}`;
}

/** Says that a job did not reach its end, so that part of an answer never passes for the whole. */
export function Unfinished({ job, whenStopped }: { job: Job; whenStopped: string }) {
  const state = job.state.value;
  if (state.is !== 'failed' && state.is !== 'stopped') return null;
  return (
    <Banner
      tone={state.is === 'failed' ? 'error' : 'warning'}
      actions={<Button onClick={() => job.run()}>Run again</Button>}
    >
      {state.is === 'failed' ? state.message : whenStopped}
    </Banner>
  );
}
