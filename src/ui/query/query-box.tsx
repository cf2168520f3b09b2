import { useSignal } from '@preact/signals';
import { Search } from 'lucide-preact';
import type { TargetedKeyboardEvent } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import type { Mode } from '../../app/query/query-box.ts';
import { focusView } from '../kit/focus-view.ts';
import { MOD, useShortcut } from '../kit/shortcuts.ts';
import { toastError } from '../kit/toast.tsx';
import './query-box.css';

/** Loading the editor and mounting it are a long task together, so a pause parts them. */
async function loadJq() {
  const loaded = await import('./jq-field.tsx');
  await new Promise((resume) => setTimeout(resume));
  return loaded;
}

/** The box at the top. Its plain input also takes a program until the editor has loaded, so that no key is lost. */
export function QueryBox() {
  const box = useRef<HTMLElement>(null);
  const jq = useSignal<Awaited<ReturnType<typeof loadJq>>>();
  const isJq = app.query.mode.value === 'jq';
  const JqField = isJq ? jq.value?.JqField : undefined;

  const prepareJq = async () => {
    jq.value = await loadJq();
  };
  const focusField = () => box.current?.querySelector<HTMLElement>('.query-field')?.focus();
  function choose(next: Mode) {
    app.query.switchTo(next);
    focusField();
  }

  useShortcut('/', () => choose('search'));
  useShortcut('Mod+k', () => choose('jq'));
  useLayoutEffect(() => void (isJq && prepareJq().catch(toastError)), [isJq]);

  // One field takes the other's place, and with it the focus.
  const hadFocus = box.current?.querySelector('.query-field:focus-within');
  useLayoutEffect(() => void (hadFocus && focusField()), [JqField]);

  function onKeyDown(event: TargetedKeyboardEvent<HTMLInputElement>) {
    if (event.isComposing) return;
    if (event.key === 'Enter' && isJq) app.query.submit();
    else if (event.key === 'Enter') app.search.step(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape') {
      // Otherwise it would end the search as well.
      event.preventDefault();
      focusView();
    }
  }

  return (
    <search ref={box} class="query-box" data-mode={app.query.mode.value}>
      <fieldset class="query-modes" aria-label="What the box does">
        <button type="button" aria-pressed={!isJq} title="Search for text ( / )" onClick={() => choose('search')}>
          <Search size={13} />
          <span>Search</span>
        </button>
        <button type="button" aria-pressed={isJq} title={`Run a jq filter (${MOD} K)`} onClick={() => choose('jq')}>
          jq
        </button>
      </fieldset>
      {JqField ? (
        <JqField />
      ) : (
        <input
          class="query-field"
          aria-label={isJq ? 'jq filter' : 'Search, or a jq filter'}
          placeholder={isJq ? undefined : 'Search for text, or start with a dot for a jq filter'}
          enterKeyHint={isJq ? 'go' : 'search'}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={isJq ? app.query.draft.value.program : app.search.text.value}
          onInput={({ currentTarget }) => (isJq ? app.query.editProgram : app.query.editSearch)(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      )}
    </search>
  );
}
