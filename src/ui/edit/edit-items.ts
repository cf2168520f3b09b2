import { ArrowDown, ArrowUp, CopyPlus, ListPlus, Pencil, Plus, TextCursorInput, Trash2 } from 'lucide-preact';
import type { EditCommand } from '../../app/edit/node-commands.ts';
import { app } from '../../app/instance.ts';
import type { Located } from '../../app/selection/located-node.ts';
import { isContainer } from '../../engine/document/node.ts';
import type { MenuAction, MenuItem } from '../kit/menu.tsx';
import { MOD } from '../kit/shortcuts.ts';
import { runEdit } from './edit-keys.ts';

/** What can be done to a node, after a separator. Nothing can to one of a query's result. */
export function editItems(target: Located): MenuItem[] {
  const { document, trail, node } = target;
  if (!app.edits.isOwn(document)) return [];
  const item = (label: string, command: EditCommand, more?: Partial<MenuAction>) => ({
    label,
    onSelect: () => runEdit(command, target),
    ...more,
  });
  const row = trail.at(-1);
  const last = (trail.at(-2) ?? document.root).childCount - 1;
  return [
    'separator',
    node.kind !== 'stream' && item('Edit value', 'value', { icon: Pencil, hint: 'F2' }),
    row?.key !== undefined && item('Rename key', 'key', { icon: TextCursorInput, hint: 'Shift F2' }),
    row && item('Insert before', 'before'),
    row && item('Insert after', 'after', { icon: Plus, hint: 'I' }),
    isContainer(node.kind) && item('Insert inside', 'inside', { icon: ListPlus, hint: 'Shift I' }),
    row && item('Duplicate', 'duplicate', { icon: CopyPlus, hint: `${MOD} D` }),
    row && last > 0 && item('Move up', 'up', { icon: ArrowUp, hint: 'Alt ↑', disabled: row.index === 0 }),
    row && last > 0 && item('Move down', 'down', { icon: ArrowDown, hint: 'Alt ↓', disabled: row.index === last }),
    row && last > 1 && item('Move to position…', 'position'),
    row && item('Delete', 'remove', { icon: Trash2, hint: 'Delete', danger: true }),
  ];
}
