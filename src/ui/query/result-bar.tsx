import { damageSentence } from '../../app/documents/describe-damage.ts';
import { app } from '../../app/instance.ts';
import { formatRequest, parseRequest } from '../../app/query/query-request.ts';
import type { Run } from '../../app/query/query-run.ts';
import { formatCount, formatDuration } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Progress } from '../kit/progress.tsx';
import './result-bar.css';

const TONES = { waiting: 'info', running: 'info', done: 'info', stopped: 'warning', failed: 'error' } as const;

function describe({ is, ms = 0, error = '' }: Run): string {
  const root = app.query.run.result.value?.document.root;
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
  app.query.run.stop();
  focusView();
}

/** Says what the views below it show, for as long as the link has a query. */
export function ResultBar() {
  const state = app.query.run.state.value;
  const document = app.documents.current.value?.phase.document;
  const request = parseRequest(app.navigation.query.value);
  const isInBox = app.query.mode.value === 'jq' && formatRequest(app.query.draft.value) === app.navigation.query.value;
  const damage = state.is === 'done' && damageSentence(document);
  const maySlurp = state.is === 'failed' && !request.slurp && document?.root.kind === 'stream';

  const actions = (
    <>
      {state.is === 'running' && <Progress label="Running the filter" value={state.progress} />}
      {state.is === 'running' && <Button onClick={stopAndLook}>Stop</Button>}
      {state.is === 'stopped' && <Button onClick={app.query.run.again}>Run again</Button>}
      {maySlurp && (
        <Button onClick={() => app.query.submitWith({ ...request, slurp: true })}>Run on all records at once</Button>
      )}
      <Button onClick={app.query.closeResult}>Back to the document</Button>
    </>
  );
  return (
    <section class="result-bar" aria-label="Query">
      <Banner tone={damage ? 'warning' : TONES[state.is]} actions={actions}>
        <p>
          {describe(state)}
          {damage && ` ${damage}`}
        </p>
        {!isInBox && <code class="truncate muted">{visible(app.navigation.query.value)}</code>}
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
