import type { EditCommand } from '../../app/edit/node-commands.ts';
import { app } from '../../app/instance.ts';
import { seemsToHoldJson } from '../../app/strings/json-in-string.ts';
import { closeOrLeave, openOrEnter, selectLast, selectLine, toggle } from '../../app/tree/move-in-tree.ts';
import type { TreeState } from '../../app/tree/tree-state.ts';
import type { Row } from '../../engine/document/node.ts';
import { EDIT_KEYS, runEdit } from '../edit/edit-keys.ts';
import { copyJqPath, copyValue } from './copy.ts';

type Command = (tree: TreeState) => unknown;

/** It has nothing to open. */
export const isPlainValue = (row: Row | undefined) => row?.childCount === 0 && !seemsToHoldJson(row);

export const edit =
  (command: EditCommand): Command =>
  ({ located }) =>
    located && app.edits.isOwn(located.document) && runEdit(command, located);

/** The ARIA tree pattern, and Lode's own keys. */
export const commands: Readonly<Record<string, Command>> = {
  ArrowDown: (tree) => selectLine(tree, tree.selectedLine + 1),
  ArrowUp: (tree) => selectLine(tree, tree.selectedLine - 1),
  PageDown: (tree) => selectLine(tree, tree.selectedLine + tree.scroller.rowsPerPage),
  PageUp: (tree) => selectLine(tree, tree.selectedLine - tree.scroller.rowsPerPage),
  Home: (tree) => selectLine(tree, 0),
  End: selectLast,
  'Mod+Home': (tree) => selectLine(tree, 0),
  'Mod+End': selectLast,
  'Mod+ArrowUp': (tree) => selectLine(tree, 0),
  'Mod+ArrowDown': selectLast,
  ArrowRight: openOrEnter,
  ArrowLeft: closeOrLeave,
  Enter: (tree) => (isPlainValue(tree.selected.peek().at(-1)) ? edit('value')(tree) : toggle(tree)),
  ' ': toggle,
  c: copySelected,
  'Mod+c': copySelected,
  p: (tree) => copyJqPath(tree.document, tree.wholeTrail),
  ...Object.fromEntries(Object.entries(EDIT_KEYS).map(([keys, command]) => [keys, edit(command)])),
  '*': (tree) => tree.expandTo(Number.POSITIVE_INFINITY),
  ...Object.fromEntries([...'0123456789'].map((digit) => [digit, (tree: TreeState) => tree.expandTo(Number(digit))])),
};

function copySelected({ document, rows, wholeTrail }: TreeState): void {
  const row = wholeTrail.at(-1);
  copyValue(rows.documentOf(row), row ?? document.root);
}
