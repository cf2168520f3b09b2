import type { ComponentChildren } from 'preact';
import type { Activity } from '../../app/documents/life/document-state.ts';
import { statusLine } from '../../app/documents/status-line.ts';
import { app } from '../../app/instance.ts';
import { formatAge, formatBytes } from '../../common/format.ts';
import { Button } from '../kit/button.tsx';
import { now } from '../kit/now.ts';
import { Progress } from '../kit/progress.tsx';
import './documents.css';

/** The status bar's account of the document: what is being done to it, or where its bytes came from. */
export function DocumentStatus({ children }: { children: ComponentChildren }) {
  const { arriving, current, records, refresh } = app.documents;
  const state = arriving.value?.state.value ?? current.value;
  const activity = state?.phase.activity;
  const fallback = state?.fallback;
  return (
    <div class="document-status">
      <p role="status" class="truncate">
        {fallback && (
          <span class="document-fallback">
            {fallback.cause}: saved copy from {formatAge(fallback.savedAt, now.value)}
            {' · '}
          </span>
        )}
        {state && statusLine(state)}
      </p>
      {state && activity && <Working id={state.entry.id} {...activity} />}
      {!arriving.value && children}
      {state && !activity && !app.navigation.compare.value && records.value.get(state.entry.id)?.previous && (
        <Button variant="quiet" onClick={() => app.comparisons.start(state.entry.id, { withPrevious: true })}>
          What changed
        </Button>
      )}
      {fallback && !activity && state.entry.origin.kind === 'address' && (
        <Button variant="quiet" onClick={() => refresh(state.entry)}>
          Try again
        </Button>
      )}
    </div>
  );
}

function Working({ id, verb, done, total }: Activity & { id: string }) {
  const cancel = app.documents.cancellerOf(id);
  return (
    <>
      <Progress label={verb} value={total ? (done ?? 0) / total : undefined} />
      {done !== undefined && (
        <span>{[done, total].flatMap((bytes) => (bytes === undefined ? [] : formatBytes(bytes))).join(' of ')}</span>
      )}
      {cancel && (
        <Button variant="quiet" onClick={cancel}>
          Cancel
        </Button>
      )}
    </>
  );
}
