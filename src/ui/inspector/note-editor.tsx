import { useId } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { type Anchor, anchorKey } from '../../workspace/state.ts';
import { Button } from '../kit/button.tsx';

/** Saves as the user types. A text that another tab wrote at the same time is shown below, until it is dealt with. */
export function NoteEditor({ anchor }: { anchor: Anchor }) {
  const id = useId();
  const key = anchorKey(anchor);
  const draft = app.noteDrafts.drafts.value[key];
  const note = app.savedItems.noteAt(anchor);
  const texts = note?.texts ?? [];
  const stored = draft ? undefined : (texts.find((text) => text.id === app.noteDrafts.ownTexts.get(key)) ?? texts[0]);
  const seen = draft?.replaces ?? (stored ? [stored.id] : []);
  const text = draft?.text ?? stored?.text ?? '';

  return (
    <div class="note-editor">
      <label class="visually-hidden" for={id}>
        Note
      </label>
      <textarea
        id={id}
        class="input"
        rows={2}
        placeholder="Add a note"
        value={text}
        aria-invalid={Boolean(draft?.error)}
        aria-describedby={`${id}-state`}
        onInput={(event) => app.noteDrafts.edit(anchor, event.currentTarget.value, seen)}
      />
      <p id={`${id}-state`} class="field-note" role={draft?.error ? 'alert' : undefined}>
        {draft?.error
          ? `Not saved. ${draft.error} The text is kept in this tab.`
          : draft
            ? 'Saving…'
            : stored && 'Saved'}
      </p>
      {draft?.error && app.workspace.connection.value !== 'outdated' && (
        <Button onClick={app.noteDrafts.saveAll}>Try again</Button>
      )}
      {note &&
        texts
          .filter((rival) => !seen.includes(rival.id))
          .map((rival) => (
            <figure key={rival.id} class="note-rival">
              <figcaption>Also written here</figcaption>
              <p>{visible(rival.text, { multiline: true })}</p>
              <div class="cluster">
                <Button
                  onClick={() =>
                    app.noteDrafts.edit(anchor, `${text}\n\n${rival.text}`.trimStart(), [...seen, rival.id])
                  }
                >
                  Keep both
                </Button>
                <Button onClick={() => app.savedItems.removeNote(note, [rival])}>Discard this</Button>
              </div>
            </figure>
          ))}
    </div>
  );
}
