import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { Button } from '../kit/button.tsx';
import { Progress } from '../kit/progress.tsx';
import { toastError } from '../kit/toast.tsx';

export function JobList() {
  return (
    <ul class="stack workspace-popover">
      {app.jobs.all.value.map(({ id, key, label, here, progress }) => (
        <li key={id} class="job">
          <div>
            <p class="truncate">{visible(label)}</p>
            <Progress label={visible(label)} value={progress?.total ? progress.done / progress.total : undefined} />
            <p class="field-note">{here ? 'In this tab' : 'In another tab'}</p>
          </div>
          <Button onClick={() => app.jobs.cancel(key).catch(toastError)}>Cancel</Button>
        </li>
      ))}
    </ul>
  );
}
