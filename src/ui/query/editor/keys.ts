import { acceptCompletion, closeCompletion, moveCompletionSelection } from '@codemirror/autocomplete';
import { historyKeymap, insertNewline, standardKeymap } from '@codemirror/commands';
import { type Command, keymap } from '@codemirror/view';
import { app } from '../../../app/instance.ts';
import { formatRequest, parseRequest } from '../../../app/query/query-request.ts';
import { focusView } from '../../kit/focus-view.ts';

/** What was being typed when the walk through the history began. */
let unfinished = app.query.draft.peek();

/** As in a shell, but only from the first or last line of a program that has several. */
function recall(by: 1 | -1): Command {
  return (view) => {
    const cursor = view.state.selection.main;
    const heightOf = (position: number) => view.coordsAtPos(position, cursor.assoc || 1)?.top;
    if (heightOf(cursor.head) !== heightOf(by > 0 ? 0 : view.state.doc.length)) return false;
    const history = app.workspace.queryHistory.peek();
    const at = history.indexOf(formatRequest(app.query.draft.peek()));
    if (at < 0) unfinished = app.query.draft.peek();
    const query = history[at + by];
    if (query !== undefined) app.query.draft.value = parseRequest(query);
    else if (at + by === -1) app.query.draft.value = unfinished;
    return true;
  };
}

const run: Command = (view) => {
  closeCompletion(view);
  app.query.submit();
  return true;
};

const leave: Command = () => {
  focusView();
  return true;
};

const backToSearch: Command = ({ state }) => {
  if (state.doc.length === 0) app.query.switchTo('search');
  return state.doc.length === 0;
};

/** With no suggestions on show, Tab moves the focus as ever. */
const acceptSuggestion: Command = (view) =>
  acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));

export const keys = keymap.of([
  { key: 'Enter', run, shift: insertNewline },
  { key: 'Tab', run: acceptSuggestion },
  { key: 'Escape', run: leave },
  { key: 'Backspace', run: backToSearch },
  { key: 'ArrowUp', run: recall(1) },
  { key: 'ArrowDown', run: recall(-1) },
  ...standardKeymap,
  ...historyKeymap,
]);
