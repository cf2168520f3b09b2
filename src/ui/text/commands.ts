import { app } from '../../app/instance.ts';
import { textToCopy } from '../../app/selection/text-to-copy.ts';
import {
  byCharacter,
  byRows,
  byWord,
  type Move,
  moveCaret,
  selectAll,
  toEnd,
  toRowEnd,
  toRowStart,
  toStart,
} from '../../app/text/move-caret.ts';
import type { TextState } from '../../app/text/text-state.ts';
import { copyText } from '../kit/clipboard.ts';

type Command = (text: TextState) => unknown;

const MOVES: Record<string, Move> = {
  ArrowLeft: byCharacter(-1),
  ArrowRight: byCharacter(1),
  'Mod+ArrowLeft': byWord(-1),
  'Mod+ArrowRight': byWord(1),
  ArrowUp: byRows(() => -1),
  ArrowDown: byRows(() => 1),
  PageUp: byRows(({ viewport }) => -viewport.scroller.rowsPerPage),
  PageDown: byRows(({ viewport }) => viewport.scroller.rowsPerPage),
  Home: toRowStart,
  End: toRowEnd,
  'Mod+Home': toStart,
  'Mod+End': toEnd,
  'Mod+ArrowUp': toStart,
  'Mod+ArrowDown': toEnd,
};

/** With Shift, each also selects the text that it passes. */
const moves = Object.entries(MOVES).flatMap(([keys, move]): [string, Command][] => [
  [keys, (text) => text.run(() => moveCaret(text, move, false))],
  [keys.replace(/\w+$/, 'Shift+$&'), (text) => text.run(() => moveCaret(text, move, true))],
]);

export const commands: Readonly<Record<string, Command>> = {
  ...Object.fromEntries(moves),
  'Mod+a': (text) => text.run(() => selectAll(text)),
  c: copy,
  'Mod+c': copy,
  p: copyPath,
};

/** The selected text, or else the selected node. The clipboard is asked at once, before the keys ahead have had effect. */
export function copy(text: TextState): void {
  const read = async () => {
    await text.settled();
    const { start, end } = text.selectedText;
    const selected = app.selection.current.peek();
    return start < end || !selected ? text.textToCopy() : textToCopy(selected.document, selected.node);
  };
  void copyText(read(), 'Text');
}

function copyPath(text: TextState): void {
  const read = async () => {
    await text.settled();
    const selected = app.selection.current.peek();
    return selected ? app.query.pathToCopy(selected.document, selected.trail) : '.';
  };
  void copyText(read(), 'Path');
}
