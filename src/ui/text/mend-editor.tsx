import type { TargetedKeyboardEvent } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import type { Mending, OpenDamage } from '../../app/text/mending.ts';
import { messageOf } from '../../common/message-of.ts';
import { visible } from '../../common/visible-text.ts';
import { Button } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { keysOf, MOD } from '../kit/shortcuts.ts';

const MOST_ROWS = 12;

interface MendEditorProps {
  mending: Mending;
  open: OpenDamage;
  /** How far below the view's top the damage starts. The editor stays in view wherever that is. */
  top: number;
  columns: number;
}

function putCaret(field: HTMLTextAreaElement | null, at: number | undefined): void {
  if (at !== undefined) field?.setSelectionRange(at, at);
  // A field scrolls to its caret only as it gains the focus.
  field?.blur();
  field?.focus();
}

/** Lies over damaged text. Only Escape and Cancel drop what was typed. */
export function MendEditor({ mending, open, top, columns }: MendEditorProps) {
  const id = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const [error, setError] = useState<string>();
  const [isMending, setMending] = useState(false);
  const { typed } = mending;
  const rows = typed.split('\n', MOST_ROWS).reduce((sum, line) => sum + Math.floor(line.length / columns) + 1, 0);

  // The dialog that this was asked from gives the focus back as it closes.
  const isBehindDialog = app.documents.dialog.value !== undefined;
  useLayoutEffect(() => {
    if (!isBehindDialog) queueMicrotask(() => putCaret(field.current, open.damaged.at));
  }, [isBehindDialog]);

  function close(): void {
    mending.end(open);
    focusView();
  }

  async function mend(event: Event): Promise<void> {
    event.preventDefault();
    if (isMending) return;
    setMending(true);
    try {
      await app.edits.mend(open.damaged, mending.typed);
      close();
    } catch (refusal) {
      setError(messageOf(refusal));
      setMending(false);
      putCaret(field.current, (refusal as { at?: number }).at);
    }
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>): void {
    event.stopPropagation();
    if (event.isComposing) return;
    if (keysOf(event) === 'Escape') close();
    else if (keysOf(event) === 'Mod+Enter') void mend(event);
  }

  return (
    <div class="text-mend">
      <div style={{ flexBasis: `${Math.max(0, top)}px` }} />
      <form aria-label="Mend" onKeyDown={onKeyDown} onSubmit={mend}>
        <textarea
          ref={field}
          class="input mono"
          aria-label="Damaged text"
          aria-invalid={Boolean(error)}
          aria-describedby={id}
          autocapitalize="off"
          autocorrect="off"
          spellcheck={false}
          rows={Math.min(MOST_ROWS, rows + 1)}
          readOnly={isMending}
          value={typed}
          onInput={(event) => {
            mending.type(event.currentTarget.value);
            setError(undefined);
          }}
        />
        <div class="cluster">
          <p id={id} class="field-note spacer" role={error ? 'alert' : undefined}>
            {error ? visible(error) : `Make this JSON, or delete it. ${MOD} Enter mends it.`}
          </p>
          <Button onClick={close}>Cancel</Button>
          <Button type="submit" variant="primary">
            Mend
          </Button>
        </div>
      </form>
    </div>
  );
}
