import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatBytes } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { now } from '../kit/now.ts';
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
        {app.workspace.documents.value.length === 0 ? (
          <p class="muted">
            Nothing is here yet. Documents that you open are saved, and then open without a connection.
          </p>
        ) : (
          <ul class="library" aria-label="Saved copies">
            {app.workspace.documents.value.map((entry) => (
              <LibraryRow key={entry.id} entry={entry} onOpen={onClose} />
            ))}
          </ul>
        )}
      </Dialog>
      {isErasing && (
        <ConfirmDialog
          title="Erase everything?"
          verb="Erase"
          onConfirm={app.documents.eraseEverything}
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
  const { keepFresh, previous } = app.documents.records.value.get(entry.id) ?? {};
  function open() {
    onOpen();
    app.navigation.navigate({ documentId: entry.id });
  }
  return (
    <li>
      <button type="button" title={origin} onClick={open}>
        <span class="truncate">{visible(entry.name)}</span>
        <span class="truncate muted">{origin}</span>
      </button>
      {keepFresh && <span class="badge">Kept fresh</span>}
      {previous && <span class="badge">Previous copy: {formatBytes(previous.size)}</span>}
      <span class="muted">{app.documents.listLine(entry, now.value)}</span>
      <DocumentMenu entry={entry} />
    </li>
  );
}

function originOf({ origin }: DocumentEntry): string {
  if (origin.kind === 'address') return origin.url;
  return origin.kind === 'file' ? `The file ${origin.fileName}` : 'Pasted, or made in Lode';
}
