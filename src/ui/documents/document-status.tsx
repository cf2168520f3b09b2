import { visible } from '../../common/visible-text.ts';
import { encodingName } from '../../engine/input/shared/encodings.ts';
import { Button } from '../kit/button.tsx';
import { formatAge, formatBytes, formatDuration } from '../kit/format.ts';
import { lazy } from '../kit/lazy.tsx';
import { Progress } from '../kit/progress.tsx';
import { toastError } from '../kit/toast.tsx';
import { oddDocument } from '../problems/odd-document.ts';
import { cancelJob, jobs } from '../workspace/connection.ts';
import { arriving, current, currentSlot } from './current.ts';
import { loadDocument } from './load.ts';
import { minute } from './minute.ts';
import type { Activity, DocumentState } from './slot.ts';
import './documents.css';

const FindingsButton = lazy(async () => (await import('../problems/findings-banner.tsx')).FindingsButton);

/** The status bar's account of the document: what is being done to it, or where its bytes came from. */
export function DocumentStatus() {
  const state = arriving.value?.state.value ?? current.value;
  const { activity, fallback } = state ?? {};
  return (
    <div class="document-status">
      <p role="status" class="truncate">
        {fallback && (
          <span class="document-fallback">
            {fallback.cause}: saved copy from {formatAge(fallback.savedAt, minute.value)}
            {' · '}
          </span>
        )}
        {state && (activity ? `${activity.verb} ${visible(state.entry.name)}` : summary(state))}
      </p>
      {state && activity && <Working id={state.entry.id} {...activity} />}
      {!arriving.value && oddDocument.value && <FindingsButton document={oddDocument.value} />}
      {fallback && !activity && state?.entry.origin.kind === 'address' && (
        <Button
          variant="quiet"
          onClick={() => currentSlot.value?.load((load) => loadDocument(load, { patient: true }))}
        >
          Try again
        </Button>
      )}
    </div>
  );
}

function summary({ entry, document, indexMs }: DocumentState): string {
  if (!document) return '';
  const { containers, encoding } = document.format;
  const stored = containers[0] ?? (encoding === 'utf-8' ? undefined : encodingName(encoding));
  const size = stored
    ? `${formatBytes(document.source.size)} (${formatBytes(entry.size)} as ${stored})`
    : formatBytes(entry.size);
  return `Indexed ${size}${indexMs === undefined ? '' : ` in ${formatDuration(indexMs)}`}`;
}

function Working({ id, verb, done, total }: Activity & { id: string }) {
  const job = jobs.value.find(({ documentId }) => documentId === id);
  const cancel = () => (arriving.value ? arriving.value.close() : job && cancelJob(job.key).catch(toastError));
  return (
    <>
      <Progress label={verb} value={total ? (done ?? 0) / total : undefined} />
      {done !== undefined && (
        <span>{[done, total].flatMap((bytes) => (bytes === undefined ? [] : formatBytes(bytes))).join(' of ')}</span>
      )}
      {(job || arriving.value) && (
        <Button variant="quiet" onClick={cancel}>
          Cancel
        </Button>
      )}
    </>
  );
}
