import { CopyPlus, Eraser, Pencil, Plus, TextCursorInput, Trash2 } from 'lucide-preact';
import { type CellCommand, editAtCursor } from '../../app/edit/edit-cell.ts';
import { needsDraft } from '../../app/edit/node-commands.ts';
import { app } from '../../app/instance.ts';
import { holdKeys } from '../../app/table/key-turns.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { holdEarlyKeys } from '../edit/early-keys.ts';
import type { MenuItem } from '../kit/menu.tsx';
import { MOD } from '../kit/shortcuts.ts';
import { toastError } from '../kit/toast.tsx';

export function editCell(table: TableState, command: CellCommand): void {
  if (!app.edits.isOwn(table.records.document)) return;
  const editing = editAtCursor(table, app.edits.actions(), command).catch(toastError);
  void holdKeys(table, editing);
  if (command !== 'remove-field' && needsDraft(command)) void holdEarlyKeys(editing);
}

export function cellEditItems(table: TableState, hasValue: boolean): MenuItem[] {
  if (!app.edits.isOwn(table.records.document)) return [];
  const run = (command: CellCommand) => () => editCell(table, command);
  return [
    'separator',
    { label: 'Edit value', icon: Pencil, hint: 'F2', onSelect: run('value') },
    hasValue && { label: 'Rename key', icon: TextCursorInput, hint: 'Shift F2', onSelect: run('key') },
    hasValue && { label: 'Delete the field', icon: Eraser, onSelect: run('remove-field') },
    { label: 'Insert a record after', icon: Plus, hint: 'I', onSelect: run('after') },
    { label: 'Duplicate the record', icon: CopyPlus, hint: `${MOD} D`, onSelect: run('duplicate') },
    { label: 'Move the record to…', onSelect: run('position') },
    { label: 'Delete the record', icon: Trash2, hint: 'Delete', danger: true, onSelect: run('remove') },
  ];
}
