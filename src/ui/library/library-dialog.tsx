import { useState } from 'preact/hooks';
import { visible } from '../../common/visible-text.ts';
import { records } from '../documents/records.ts';
import { standingOf } from '../documents/standing.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { navigate } from '../shell/location.ts';
import { type DocumentEntry, documents } from '../workspace/connection.ts';
import { eraseEverything } from './actions.ts';
import { ConfirmDialog } from './confirm-dialog.tsx';
import { DocumentMenu } from './document-menu.tsx';
import { SpaceUsed } from './space-used.tsx';
import './library.css';

export function LibraryDialog({ onClose }: { onClose(): void }) {
  const [isErasing, setErasing] = useState(false);
  const footer = (
    <Button variant="danger" onClick={() => setErasing(true)}>
      Erase everything
    </Button>
  );
  return (
    <>
      <Dialog title="Library" wide footer={footer} onClose={onClose}>
        <SpaceUsed />
        {documents.value.length === 0 ? (
          <p class="muted">
            Nothing is here yet. Documents that you open are saved, and then open without a connection.
          </p>
        ) : (
          <ul class="library" aria-label="Saved copies">
            {documents.value.map((entry) => (
              <LibraryRow key={entry.id} entry={entry} onOpen={onClose} />
            ))}
          </ul>
        )}
      </Dialog>
      {isErasing && (
        <ConfirmDialog
          title="Erase everything?"
          verb="Erase"
          onConfirm={eraseEverything}
          onClose={() => setErasing(false)}
        >
          Every document, saved copy, bookmark, note, saved query and setting is removed from this browser, in every
          tab. Your own files are not touched. This cannot be undone.
        </ConfirmDialog>
      )}
    </>
  );
}

function LibraryRow({ entry, onOpen }: { entry: DocumentEntry; onOpen(): void }) {
  const origin = visible(originOf(entry));
  function open() {
    onOpen();
    navigate({ documentId: entry.id });
  }
  return (
    <li>
      <button type="button" title={origin} onClick={open}>
        <span class="truncate">{visible(entry.name)}</span>
        <span class="truncate muted">{origin}</span>
      </button>
      {records.value.get(entry.id)?.keepFresh && <span class="badge">Kept fresh</span>}
      <span class="muted">{standingOf(entry)}</span>
      <DocumentMenu entry={entry} />
    </li>
  );
}

function originOf({ origin }: DocumentEntry): string {
  if (origin.kind === 'address') return origin.url;
  return origin.kind === 'file' ? `The file ${origin.fileName}` : 'The clipboard';
}
