import { acceptCompletion, closeCompletion, moveCompletionSelection } from '@codemirror/autocomplete';
import { historyKeymap, insertNewline, standardKeymap } from '@codemirror/commands';
import { type Command, keymap } from '@codemirror/view';
import { focusView } from '../../shell/focus-view.ts';
import { queryHistory } from '../../workspace/connection.ts';
import { draft, switchTo } from '../box-state.ts';
import { formatRequest, parseRequest } from '../request.ts';
import { submit } from '../submit.ts';

/** What was being typed when the walk through the history began. */
let unfinished = draft.peek();

/** As in a shell, but only from the first or last line of a program that has several. */
function recall(by: 1 | -1): Command {
  return (view) => {
    const cursor = view.state.selection.main;
    const heightOf = (position: number) => view.coordsAtPos(position, cursor.assoc || 1)?.top;
    if (heightOf(cursor.head) !== heightOf(by > 0 ? 0 : view.state.doc.length)) return false;
    const history = queryHistory.peek();
    const at = history.indexOf(formatRequest(draft.peek()));
    if (at < 0) unfinished = draft.peek();
    const query = history[at + by];
    if (query !== undefined) draft.value = parseRequest(query);
    else if (at + by === -1) draft.value = unfinished;
    return true;
  };
}

const run: Command = (view) => {
  closeCompletion(view);
  submit();
  return true;
};

const leave: Command = () => {
  focusView();
  return true;
};

const backToSearch: Command = ({ state }) => {
  if (state.doc.length === 0) switchTo('search');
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
