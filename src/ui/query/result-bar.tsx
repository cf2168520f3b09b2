import { visible } from '../../common/visible-text.ts';
import { current } from '../documents/current.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { formatCount, formatDuration } from '../kit/format.ts';
import { Progress } from '../kit/progress.tsx';
import { damageSentence } from '../problems/describe-damage.ts';
import { focusView } from '../shell/focus-view.ts';
import { query } from '../shell/location.ts';
import { queryResult } from '../shell/shown.ts';
import { draft, mode } from './box-state.ts';
import { formatRequest, parseRequest } from './request.ts';
import { type Run, run, runAgain, stop } from './run.ts';
import { closeResult, submitWith } from './submit.ts';
import './result-bar.css';

const TONES = { waiting: 'info', running: 'info', done: 'info', stopped: 'warning', failed: 'error' } as const;

function describe({ is, ms = 0, error = '' }: Run): string {
  const root = queryResult.value?.document.root;
  const results = root && formatCount(root.kind === 'stream' ? root.childCount : 1, 'result');
  switch (is) {
    case 'waiting':
      return 'The filter will run once the document is indexed.';
    case 'running':
      return 'Running. The first results show as they are found.';
    case 'stopped':
      return root ? 'Stopped. These are only the first results.' : 'Stopped before any result.';
    case 'failed':
      return `${visible(error, { multiline: true })}${root ? `\nShown: the ${results} that it did give.` : ''}`;
    case 'done':
      return root ? `${results} in ${formatDuration(ms)}.` : 'No results. This is the whole document.';
  }
}

function stopAndLook(): void {
  stop();
  focusView();
}

/** Says what the views below it show, for as long as the link has a query. */
export function ResultBar() {
  const state = run.value;
  const document = current.value?.document;
  const request = parseRequest(query.value);
  const isInBox = mode.value === 'jq' && formatRequest(draft.value) === query.value;
  const damage = state.is === 'done' && damageSentence(document);
  const maySlurp = state.is === 'failed' && !request.slurp && document?.root.kind === 'stream';

  const actions = (
    <>
      {state.is === 'running' && <Progress label="Running the filter" value={state.progress} />}
      {state.is === 'running' && <Button onClick={stopAndLook}>Stop</Button>}
      {state.is === 'stopped' && <Button onClick={runAgain}>Run again</Button>}
      {maySlurp && <Button onClick={() => submitWith({ ...request, slurp: true })}>Run on all records at once</Button>}
      <Button onClick={closeResult}>Back to the document</Button>
    </>
  );
  return (
    <section class="result-bar" aria-label="Query">
      <Banner tone={damage ? 'warning' : TONES[state.is]} actions={actions}>
        <p>
          {describe(state)}
          {damage && ` ${damage}`}
        </p>
        {!isInBox && <code class="truncate muted">{visible(query.value)}</code>}
      </Banner>
      {state.log && (
        <details>
          <summary>Messages from the filter</summary>
          <textarea class="mono" aria-label="Messages" readOnly value={visible(state.log, { multiline: true })} />
        </details>
      )}
    </section>
  );
}
