import { history } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, linter } from '@codemirror/lint';
import { EditorView, placeholder } from '@codemirror/view';
import { effect, untracked } from '@preact/signals';
import { jq } from 'codemirror-lang-jq';
import { app } from '../../../app/instance.ts';
import { findSyntaxError } from '../../../app/query/run-draft.ts';
import { completion } from './completion.ts';
import { keys } from './keys.ts';
import { theme } from './theme.ts';

async function findErrors({ state }: EditorView): Promise<Diagnostic[]> {
  const program = state.doc.toString();
  const error = program.trim() && (await findSyntaxError(program));
  if (!error) return [];
  const { from = 0, to = program.length } = error.place ?? {};
  const end = Math.min(to, program.length);
  return [{ from: Math.max(0, Math.min(from, end - 1)), to: end, severity: 'error', message: error.message }];
}

/**
 * Left to themselves, Chromium gives the new text the old one's colour by an inline style, which the page's policy
 * forbids, and Firefox may keep the old text, as it loses a selection inside a shadow root.
 */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || !data || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

const extensions = [
  jq(),
  theme,
  keys,
  typeOverSelection,
  completion,
  history(),
  bracketMatching(),
  linter(findErrors),
  placeholder('A jq filter. Enter runs it.'),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'jq filter', enterkeyhint: 'go', tabindex: '0' }),
  EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged && state.doc.toString() !== app.query.draft.peek().program)
      app.query.editProgram(state.doc.toString());
  }),
];

/** Puts an editor of the draft into the element, and gives the function that removes it. */
export function mountEditor(host: HTMLElement): () => void {
  // In a shadow root CodeMirror adopts its style sheet. Elsewhere it adds a <style>, which the page's policy forbids.
  const root = host.attachShadow({ mode: 'open', delegatesFocus: true });
  const view = new EditorView({ root, parent: root, extensions });
  // Unlike the browser's own focusing, this keeps the cursor where it was.
  host.focus = () => view.focus();
  const stopFollowing = effect(() => {
    const insert = view.state.toText(app.query.draft.value.program);
    if (insert.eq(view.state.doc)) return;
    const changes = { from: 0, to: view.state.doc.length, insert };
    untracked(() => view.dispatch({ changes, selection: { anchor: insert.length } }));
  });
  return () => {
    stopFollowing();
    view.destroy();
  };
}
