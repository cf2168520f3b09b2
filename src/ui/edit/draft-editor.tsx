import type { TargetedKeyboardEvent } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Draft } from '../../app/edit/draft.ts';
import { app } from '../../app/instance.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { formatBytes } from '../../common/format.ts';
import { messageOf } from '../../common/message-of.ts';
import { visible } from '../../common/visible-text.ts';
import { Button } from '../kit/button.tsx';
import { keysOf, MOD } from '../kit/shortcuts.ts';
import { takeEarlyKeys } from './early-keys.ts';
import { placeEditor } from './place-editor.ts';
import { returnKeyboard } from './return-keyboard.ts';
import { typeAgain } from './type-again.ts';
import './draft-editor.css';

const MOST_ROWS = 16;
/** More pasted text than this is not put into the field, which would take seconds to lay it out. */
const MOST_SHOWN = 2 ** 20;

function titleOf({ purpose, target, key }: Draft): string {
  const row = target.trail.at(-1);
  const name = row ? labelOf(row.key ?? row.index) : 'the root';
  if (purpose === 'value') return `Value of ${name}`;
  if (purpose === 'key') return `Key of ${name}`;
  if (purpose === 'position') return `Position of ${name}`;
  return key ? `Value of ${labelOf(key)}` : `New value ${purpose} ${name}`;
}

/** Of a string, what is between the quotes. A container is read before it is changed. */
function selectText(field: HTMLTextAreaElement): void {
  const { value } = field;
  if (value.includes('\n')) field.setSelectionRange(0, 0);
  else if (value.startsWith('"')) field.setSelectionRange(1, value.length - 1);
  else field.select();
}

/** Lies over the node that is being edited. Only Escape and Cancel drop what was typed. */
export function DraftEditor({ draft }: { draft: Draft }) {
  const id = useId();
  const [panel, field] = [useRef<HTMLDialogElement>(null), useRef<HTMLTextAreaElement>(null)];
  const [first] = useState(draft);
  const [error, setError] = useState<string>();
  const isApplying = useRef(false);
  /** Those that were pressed while the edit was being stored, and are meant for the view. */
  const lateKeys = useRef<KeyboardEvent[]>([]);
  const { text, key, hint, purpose, isPasted } = draft;
  const hasKeyField = first.key === '';
  const lines = text.length > MOST_SHOWN ? 1 : text.split('\n', MOST_ROWS).length;
  const isValue = purpose !== 'key' && purpose !== 'position';
  const close = () => (app.edits.draft.value = undefined);
  const change = (more: Partial<Draft>) => {
    app.edits.draft.value = { ...draft, ...more };
    setError(undefined);
  };

  async function apply(typed = app.edits.draft.peek()): Promise<void> {
    if (isApplying.current || !typed) return;
    isApplying.current = true;
    try {
      await (await app.edits.actions()).finish(typed);
    } catch (refusal) {
      lateKeys.current = [];
      setError(messageOf(refusal));
      const { at } = refusal as { at?: number };
      const isKeyMissing = typed.key === '' && at === undefined;
      (isKeyMissing ? panel.current?.querySelector('input') : field.current)?.focus();
      if (at !== undefined) field.current?.setSelectionRange(at, at);
    }
    isApplying.current = false;
  }

  useLayoutEffect(() => {
    const [dialog, opener] = [panel.current, document.activeElement];
    if (!dialog || !field.current) return undefined;
    const stopPlacing = placeEditor(dialog, opener);
    selectText(field.current);
    (dialog.querySelector('input') ?? field.current).focus();
    void typeAgain(dialog, takeEarlyKeys());
    const closeIfUnchanged = (event: Event) => {
      const now = app.edits.draft.peek();
      const isUnchanged = now?.text === first.text && now.key === first.key && !now.isPasted;
      if (isUnchanged && !event.composedPath().includes(dialog)) close();
    };
    addEventListener('pointerdown', closeIfUnchanged);
    return () => {
      const hadFocus = dialog.contains(document.activeElement);
      stopPlacing();
      removeEventListener('pointerdown', closeIfUnchanged);
      if (!hadFocus) return;
      returnKeyboard(opener, lateKeys.current);
    };
  }, []);

  const isTyped = text !== first.text || key !== first.key;
  useLayoutEffect(() => (isTyped ? app.page.askBeforeLeaving().close : undefined), [isTyped]);

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>): void {
    const keys = keysOf(event);
    const isInText = event.target === field.current;
    const isInKey = event.target instanceof HTMLInputElement;
    event.stopPropagation();
    if (event.isComposing) return;
    if (isApplying.current) lateKeys.current.push(event);
    else if (keys === 'Escape') close();
    else if (keys === 'Enter' && isInKey && text === '') field.current?.focus();
    else if (keys === 'Mod+Enter' || (keys === 'Enter' && (isInText ? lines === 1 : isInKey))) void apply();
    else return;
    event.preventDefault();
  }

  function openAsDocument(): void {
    close();
    void app.documents.openText(text);
  }

  const mayBeText = error && isValue && !/^\s*(["[{]|$)/.test(text) && key !== '';
  return (
    <dialog
      ref={panel}
      class="popover draft-editor"
      popover="manual"
      aria-label="Edit"
      data-tall={lines > 1}
      onKeyDown={onKeyDown}
      onCancel={close}
    >
      {hasKeyField && (
        <input
          class="input mono"
          aria-label="Key"
          placeholder="key"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={key}
          onInput={(event) => change({ key: event.currentTarget.value })}
        />
      )}
      <textarea
        ref={field}
        class="input mono"
        aria-label={titleOf(first)}
        aria-invalid={Boolean(error)}
        aria-describedby={id}
        placeholder={isValue ? 'JSON, such as "text", 12 or {"a": true}' : undefined}
        autocapitalize="off"
        autocorrect="off"
        spellcheck={false}
        rows={Math.max(lines, Math.min(Math.ceil(text.length / 60), lines > 1 ? 0 : 6))}
        readOnly={text.length > MOST_SHOWN}
        value={text.length > MOST_SHOWN ? `${text.slice(0, 200)}… (${formatBytes(text.length)})` : text}
        onInput={(event) => change({ text: event.currentTarget.value })}
      />
      <p id={id} class="field-note" role={error ? 'alert' : undefined}>
        {error ? visible(error) : (hint ?? `${titleOf(first)}. ${lines > 1 ? `${MOD} Enter` : 'Enter'} applies it.`)}
      </p>
      <div class="cluster">
        {isPasted && <Button onClick={openAsDocument}>Open as a document</Button>}
        {mayBeText && <Button onClick={() => apply({ ...draft, text: JSON.stringify(text) })}>Use as a string</Button>}
        <Button onClick={close}>Cancel</Button>
        <Button variant="primary" onClick={() => apply()}>
          Apply
        </Button>
      </div>
    </dialog>
  );
}
