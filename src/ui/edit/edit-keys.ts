import type { EditCommand } from '../../app/edit/node-commands.ts';
import type { Located } from '../../app/selection/located-node.ts';
import { act } from './act.ts';

/** No letter alone changes anything, as typing can begin before an editor has opened. */
export const EDIT_KEYS: Readonly<Record<string, EditCommand>> = {
  F2: 'value',
  'Shift+F2': 'key',
  i: 'after',
  Insert: 'after',
  I: 'inside',
  'Mod+d': 'duplicate',
  'Alt+ArrowUp': 'up',
  'Alt+ArrowDown': 'down',
  Delete: 'remove',
  'Mod+Backspace': 'remove',
};

export const runEdit = (command: EditCommand, target: Located) => act(({ run }) => run(command, target));
