import type { Job } from '../../common/stoppable-job.ts';
import { Banner } from './banner.tsx';
import { Button } from './button.tsx';
import { Progress } from './progress.tsx';
import './job-status.css';

/** A job's progress and the button that stops it, for as long as it runs. */
export function Running({ job, label }: { job: Job; label: string }) {
  const state = job.state.value;
  if (state.is !== 'running') return null;
  return (
    <span class="job-status job-running">
      <span aria-hidden="true">{label}</span>
      <Progress label={label} value={state.progress} />
      <Button variant="quiet" onClick={() => job.stop()}>
        Stop
      </Button>
    </span>
  );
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
