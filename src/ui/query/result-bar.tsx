import { CornerDownLeft } from 'lucide-preact';
import { damageSentence } from '../../app/documents/describe-damage.ts';
import { app } from '../../app/instance.ts';
import { formatRequest, parseRequest } from '../../app/query/query-request.ts';
import type { Run } from '../../app/query/run-request.ts';
import { formatCount, formatDuration } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Progress } from '../kit/progress.tsx';
import './result-bar.css';

const TONES = {
  waiting: 'info',
  running: 'info',
  done: 'info',
  stopped: 'warning',
  failed: 'error',
  'needs-slurp': 'error',
} as const;

const NEEDS_SLURP = 'This filter needs Slurp: one array of all records.';
const NEEDS_NO_SLURP = 'Slurp is on, but this filter is for one record at a time.';

function describe({ is, ms = 0, error = '', switchingSlurp }: Run): string {
  const root = app.query.run.result.value?.document.root;
  const results = root && formatCount(root.kind === 'stream' ? root.childCount : 1, 'result');
  switch (is) {
    case 'waiting':
      return 'The filter will run once the document is indexed.';
    case 'running':
      return 'Running. The first results show as they are found.';
    case 'stopped':
      return root ? 'Stopped. These are only the first results.' : 'Stopped before any result.';
    case 'needs-slurp':
      return `${NEEDS_SLURP}\nOn one record: ${visible(error)}`;
    case 'failed': {
      const advice = switchingSlurp === 'mends' && NEEDS_NO_SLURP;
      const shown = root && `Shown: the ${results} that it did give.`;
      return [advice, visible(error, { multiline: true }), shown].filter(Boolean).join('\n');
    }
    case 'done':
      return root ? `${results} in ${formatDuration(ms)}.` : 'No results. This is the whole document.';
  }
}

/** The button goes when it is pressed, so the focus needs another place. */
const thenLook = (action: () => void) => () => {
  action();
  focusView();
};

/** Says what the views below it show, for as long as the link has a query. */
export function ResultBar() {
  const state = app.query.run.state.value;
  const document = app.documents.current.value?.phase.document;
  const request = parseRequest(app.navigation.query.value);
  const isInBox = app.query.mode.value === 'jq' && formatRequest(app.query.draft.value) === app.navigation.query.value;
  const damage = state.is === 'done' && damageSentence(document);
  const switchSlurp = () => app.query.submitWith({ ...request, slurp: !request.slurp });
  // Nothing has run, so the document is still on show.
  const isHeld = state.is === 'needs-slurp';
  const mends = state.switchingSlurp === 'mends';

  const actions = (
    <>
      {state.is === 'running' && <Progress label="Running the filter" value={state.progress} />}
      {state.is === 'running' && <Button onClick={thenLook(app.query.run.stop)}>Stop</Button>}
      {state.is === 'stopped' && <Button onClick={app.query.run.again}>Run again</Button>}
      {state.switchingSlurp && (
        <Button variant={mends ? 'primary' : 'plain'} onClick={thenLook(switchSlurp)}>
          {request.slurp ? 'Run without Slurp' : 'Run with Slurp'}
          {mends && isInBox && <CornerDownLeft size={13} aria-label="or Enter in the box" role="img" />}
        </Button>
      )}
      {isHeld ? (
        <Button onClick={thenLook(app.query.run.insist)}>Run on each record</Button>
      ) : (
        <Button onClick={app.query.closeResult}>Back to the document</Button>
      )}
    </>
  );
  return (
    <section class="result-bar" aria-label="Query">
      <Banner
        tone={damage ? 'warning' : TONES[state.is]}
        actions={actions}
        onDismiss={isHeld ? thenLook(app.query.closeResult) : undefined}
      >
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
