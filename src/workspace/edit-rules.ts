import type { Draft } from '../hub/index.ts';
import { moveMarks } from './bookmarks-and-notes.ts';
import { type Command, editKey, logKey, type WorkspaceTables } from './state.ts';

type Workspace = Draft<WorkspaceTables>;
type CommandOf<Type> = Extract<Command, { type: Type }>;

/** An edit is bytes at offsets, which mean nothing after any other. So its tab must have seen the log as it is. */
function logAsSeen(draft: Workspace, { of, basedOn }: CommandOf<'add-edit' | 'step-edits' | 'remove-edits'>) {
  const log = draft.get('editLogs', logKey(of));
  if (log?.state !== basedOn) throw new Error('The document was edited in another tab meanwhile.');
  return log;
}

/** It takes the place of the edits that were undone. */
export function addEdit(draft: Workspace, command: CommandOf<'add-edit'>): void {
  const { of, state, edit, moves } = command;
  const known = logAsSeen(draft, command) ?? { ...of, id: state, count: 0, length: 0 };
  for (let position = known.count + 1; position < known.length; position++)
    draft.delete('edits', editKey(known, position));
  draft.set('edits', editKey(known, known.count), edit);
  const count = known.count + 1;
  const nextAddress = edit.change.address + edit.change.text.length;
  draft.set('editLogs', logKey(of), { ...known, state, count, length: count, nextAddress, editedAt: edit.at });
  moveMarks(draft, moves);
}

/** Undoes or redoes edits. */
export function stepEdits(draft: Workspace, command: CommandOf<'step-edits'>): void {
  const { of, state, count, moves } = command;
  const log = logAsSeen(draft, command);
  if (!log || count > log.length) throw new Error('There is no such edit.');
  draft.set('editLogs', logKey(of), { ...log, state, count });
  moveMarks(draft, moves);
}

export function removeEdits(draft: Workspace, command: CommandOf<'remove-edits'>): void {
  const log = logAsSeen(draft, command);
  if (!log) return;
  for (let position = 0; position < log.length; position++) draft.delete('edits', editKey(log, position));
  draft.delete('editLogs', logKey(command.of));
}

/** A file's edits wait for it to be opened again. Pasted text, which has its id as its source, never is. */
export function removeEditsOfText(draft: Workspace, documentId: string): void {
  for (const [, log] of draft.entries('editLogs')) {
    if (log.source === documentId) removeEdits(draft, { type: 'remove-edits', of: log, basedOn: log.state });
  }
}
