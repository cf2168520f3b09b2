import { type EditCommand, needsDraft } from '../../app/edit/node-commands.ts';
import type { Located } from '../../app/selection/located-node.ts';
import { act } from './act.ts';
import { holdEarlyKeys } from './early-keys.ts';

/** No letter alone changes anything, in case it was meant for an editor. */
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

export function runEdit(command: EditCommand, target: Located): Promise<unknown> {
  const running = act(({ run }) => run(command, target));
  if (needsDraft(command)) void holdEarlyKeys(running);
  return running;
}
