import { signal, useSignal } from '@preact/signals';
import type { CurrentEdits } from '../../app/edit/edit-context.ts';
import { app } from '../../app/instance.ts';
import { createSaver, NotSavedError, type RunningSave } from '../../app/save/saver.ts';
import { type Contents, describeContents, type Place, placesFor } from '../../app/save/ways-to-save.ts';
import { formatBytes, formatCount } from '../../common/format.ts';
import { messageOf } from '../../common/message-of.ts';
import { visible } from '../../common/visible-text.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Select } from '../kit/field.tsx';
import { Progress } from '../kit/progress.tsx';
import { toast, toastError } from '../kit/toast.tsx';
import { useAsync } from '../kit/use-async.ts';

/** A save goes on if the dialog is closed. */
const saver = createSaver(app);
/** The next save starts from the choice of the last. */
const lastPlace = signal<Place['is']>('download');

const isOpen = () => app.edits.dialog.peek() === 'save';

const CONTENTS: Record<Contents, string> = {
  file: 'The edited file',
  plain: 'The edited document, as plain JSON',
  patch: 'Only the changes, as a JSON Patch',
};

const PLACES: Record<Place['is'], string> = {
  download: 'A new file, as a download',
  folder: 'A new file, in a folder…',
  original: 'Over the original',
};

/** Plain JSON is worth offering only if the file is something else. */
function contentsFor({ document: { format, notices, problemCount, parts } }: CurrentEdits): Contents[] {
  const isOdd = !parts && (format.rewritings !== undefined || notices.length + problemCount > 0);
  return isOdd ? ['file', 'plain', 'patch'] : ['file', 'patch'];
}

function hintFor({ changeCount }: CurrentEdits, contents: Contents, keepsForm: boolean): string {
  const changes = formatCount(changeCount, 'change');
  if (contents === 'patch') return 'RFC 6902. It holds values, and no comments, white space or order of keys.';
  return keepsForm ? `With ${changes}. Every other byte stays as it is.` : `With ${changes}.`;
}

export function SaveDialog({ onClose }: { onClose(): void }) {
  const current = app.edits.current.value;
  const { value: ready, error } = useAsync(async () => current && saver.prepare(current), [current?.entry]);
  const contents = useSignal<Contents>('file');
  const failure = useSignal<string>();

  const described = current && describeContents(current, contents.value);
  const places = ready && described ? placesFor(ready.disk, ready.handle, described.keepsForm) : [];
  const place = places.find(({ is }) => is === lastPlace.value) ?? places[0];
  const request = current &&
    ready &&
    place &&
    saver.isReady() && { current, contents: contents.value, place, ...ready };
  const job = saver.running.value;

  async function start() {
    if (!request) return;
    failure.value = undefined;
    try {
      toast(visible(await saver.save(request)));
      if (isOpen()) onClose();
    } catch (error) {
      if (!isOpen()) return toastError(error);
      const needsPlainJson = error instanceof NotSavedError && error.needsPlainJson;
      failure.value = needsPlainJson ? `${error.message} Undo that edit, or save as plain JSON.` : messageOf(error);
    }
  }

  const footer = (
    <>
      <Button onClick={onClose}>{job ? 'Hide' : 'Cancel'}</Button>
      <Button
        variant={job ? 'danger' : 'primary'}
        disabled={job ? !job.cancel : !request}
        onClick={job?.cancel ?? start}
      >
        {job ? 'Cancel saving' : 'Save'}
      </Button>
    </>
  );
  const warning = current ? described?.note : !job && 'The document can be saved once it is indexed.';
  const trouble = failure.value ?? error;
  return (
    <Dialog title="Save" footer={footer} onClose={onClose}>
      {current && described && (
        <fieldset class="dialog-choices stack" disabled={Boolean(job)}>
          <Select
            label="What"
            hint={hintFor(current, contents.value, described.keepsForm)}
            value={contents.value}
            options={contentsFor(current).map((value) => ({ value, label: CONTENTS[value] }))}
            onChange={(value) => {
              contents.value = value;
              failure.value = undefined;
            }}
          />
          <Select
            label="Where"
            hint={visible(
              place?.is === 'original'
                ? `${place.handle.name} is replaced once the new file is whole. That cannot be undone.`
                : `It is named ${described.name}`,
            )}
            value={place?.is ?? 'download'}
            options={places.map(({ is }) => ({ value: is, label: PLACES[is] }))}
            onChange={(is) => {
              lastPlace.value = is;
            }}
          />
        </fieldset>
      )}
      {warning && (
        <p class="dialog-note" role="status">
          {warning}
        </p>
      )}
      {trouble && (
        <p class="dialog-note" role="alert">
          {visible(trouble)}
        </p>
      )}
      {job && <SaveProgress {...job} />}
    </Dialog>
  );
}

function SaveProgress({ name, progress, bytes, cancel }: RunningSave) {
  const waiting = bytes > 0 ? `Putting ${name} in place…` : 'Waiting for the browser…';
  return (
    <div class="stack">
      <Progress label="Saving" value={progress} />
      <p class="muted truncate">{visible(cancel ? `${formatBytes(bytes)} written to ${name}` : waiting)}</p>
    </div>
  );
}
