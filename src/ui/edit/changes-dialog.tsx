import { useRef, useState } from 'preact/hooks';
import type { EditActions } from '../../app/edit/edit-actions.ts';
import { app } from '../../app/instance.ts';
import { messageOf } from '../../common/message-of.ts';
import { visible } from '../../common/visible-text.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { focusView } from '../kit/focus-view.ts';
import { ChangeList } from './change-list.tsx';

export function ChangesDialog({ onClose }: { onClose(): void }) {
  const edits = app.edits.changes.value;
  const done = useRef<HTMLButtonElement>(null);
  const [error, setError] = useState<string>();

  async function attempt(action: (actions: EditActions) => Promise<unknown>, thenCloses = false): Promise<void> {
    setError(undefined);
    try {
      await action(await app.edits.actions());
    } catch (refusal) {
      return setError(messageOf(refusal));
    }
    // The button that was pressed has gone with its change.
    if (!thenCloses) return done.current?.focus();
    onClose();
    focusView();
  }

  const footer = (
    <>
      <Button disabled={edits.length === 0} onClick={() => attempt(({ undoAll }) => undoAll(), true)}>
        Undo all
      </Button>
      <Button ref={done} variant="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Changes" wide footer={footer} onClose={onClose}>
      {error && <Banner tone="error">{visible(error)}</Banner>}
      {edits.length === 0 && <p class="muted">The document is as it was opened.</p>}
      <ChangeList
        edits={edits}
        row={(edit, summary) => (
          <>
            {edit.address === undefined ? (
              <div class="change-summary">{summary}</div>
            ) : (
              <button type="button" class="change-summary" onClick={() => attempt(({ reveal }) => reveal(edit), true)}>
                {summary}
              </button>
            )}
            <Button
              aria-label={`Revert: ${visible(edit.summary.title)}`}
              onClick={() => attempt(({ revert }) => revert(edit))}
            >
              Revert
            </Button>
          </>
        )}
      />
    </Dialog>
  );
}
