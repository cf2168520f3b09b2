import { useId } from 'preact/hooks';
import { visible } from '../../common/visible-text.ts';
import { type Anchor, anchorKey } from '../../workspace/state.ts';
import { Button } from '../kit/button.tsx';
import { removeNote } from './actions.ts';
import { connection } from './connection.ts';
import { noteAt } from './keepsakes.ts';
import { drafts, editNote, ownTexts, saveDrafts } from './note-drafts.ts';

/** Saves as the user types. A text that another tab wrote at the same time is shown below, until it is dealt with. */
export function NoteEditor({ anchor }: { anchor: Anchor }) {
  const id = useId();
  const key = anchorKey(anchor);
  const draft = drafts.value[key];
  const note = noteAt(anchor);
  const texts = note?.texts ?? [];
  const stored = draft ? undefined : (texts.find((text) => text.id === ownTexts.get(key)) ?? texts[0]);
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
        onInput={(event) => editNote(anchor, event.currentTarget.value, seen)}
      />
      <p id={`${id}-state`} class="field-note" role={draft?.error ? 'alert' : undefined}>
        {draft?.error
          ? `Not saved. ${draft.error} The text is kept in this tab.`
          : draft
            ? 'Saving…'
            : stored && 'Saved'}
      </p>
      {draft?.error && connection.value !== 'outdated' && <Button onClick={saveDrafts}>Try again</Button>}
      {note &&
        texts
          .filter((rival) => !seen.includes(rival.id))
          .map((rival) => (
            <figure key={rival.id} class="note-rival">
              <figcaption>Also written here</figcaption>
              <p>{visible(rival.text, { multiline: true })}</p>
              <div class="cluster">
                <Button onClick={() => editNote(anchor, `${text}\n\n${rival.text}`.trimStart(), [...seen, rival.id])}>
                  Keep both
                </Button>
                <Button onClick={() => removeNote(note, [rival])}>Discard this</Button>
              </div>
            </figure>
          ))}
    </div>
  );
}
