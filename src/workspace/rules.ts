import * as v from 'valibot';
import type { Draft, Rules } from '../hub/index.ts';
import { addBookmark, adoptMarks, mergeSavedItems, writeNote } from './bookmarks-and-notes.ts';
import { addEdit, removeEdits, removeEditsOfText, stepEdits } from './edit-rules.ts';
import { command as commandSchema } from './schema.ts';
import { anchorKey, type Command, logKey, SETTINGS_KEY, type WorkspaceTables } from './state.ts';

export const HISTORY_LENGTH = 100;
const TABLES = [
  'documents',
  'settings',
  'bookmarks',
  'notes',
  'queries',
  'views',
  'schemas',
  'history',
  'editLogs',
  'edits',
] as const;

type Workspace = Draft<WorkspaceTables>;

function clear(draft: Workspace, table: keyof WorkspaceTables): void {
  for (const [key] of draft.entries(table)) draft.delete(table, key);
}

function recordQuery(draft: Workspace, program: string, ranAt: number): void {
  draft.set('history', program, { program, ranAt });
  const newestFirst = draft.entries('history').sort(([, a], [, b]) => b.ranAt - a.ranAt);
  for (const [key] of newestFirst.slice(HISTORY_LENGTH)) draft.delete('history', key);
}

/** A field that a patch gives as undefined stays as it is. */
function patched<Value extends object>(value: Value, patch: Partial<Value>): Value {
  return { ...value, ...Object.fromEntries(Object.entries(patch).filter(([, field]) => field !== undefined)) };
}

export const workspaceRules: Rules<WorkspaceTables, Command> = {
  version: 1,
  // Opening a file must not depend on storage. What a person wrote is stored or else refused.
  expendable: ['documents', 'settings', 'history'],
  parse: (command) => v.parse(commandSchema, command),

  apply(draft, command) {
    switch (command.type) {
      case 'add-document':
        if (draft.get('documents', command.entry.id)) return;
        draft.set('documents', command.entry.id, command.entry);
        return adoptMarks(draft, command.entry);
      case 'update-document': {
        const entry = draft.get('documents', command.id);
        return entry && draft.set('documents', command.id, patched(entry, command.patch));
      }
      case 'remove-document':
        removeEditsOfText(draft, command.id);
        return draft.delete('documents', command.id);
      case 'change-settings':
        return draft.set('settings', SETTINGS_KEY, patched(draft.get('settings', SETTINGS_KEY) ?? {}, command.patch));
      case 'add-bookmark':
        return addBookmark(draft, command.bookmark);
      case 'remove-bookmark':
        return draft.delete('bookmarks', anchorKey(command));
      case 'write-note':
        return writeNote(draft, command, command.replaces, command.text);
      case 'save-query':
        return draft.set('queries', command.query.id, command.query);
      case 'remove-query':
        return draft.delete('queries', command.id);
      case 'save-view':
        return draft.set('views', command.view.id, command.view);
      case 'remove-view':
        return draft.delete('views', command.id);
      case 'save-schema':
        return draft.set('schemas', command.schema.documentId, command.schema);
      case 'remove-schema':
        return draft.delete('schemas', command.documentId);
      case 'record-query':
        return recordQuery(draft, command.program, command.at);
      case 'clear-history':
        return clear(draft, 'history');
      case 'add-edit':
        return addEdit(draft, command);
      case 'step-edits':
        return stepEdits(draft, command);
      case 'remove-edits':
        return removeEdits(draft, command);
      case 'update-edits': {
        const log = draft.get('editLogs', logKey(command.of));
        return log && draft.set('editLogs', logKey(log), patched(log, command.patch));
      }
      case 'merge':
        return mergeSavedItems(draft, command.items);
      case 'erase':
        for (const table of TABLES) clear(draft, table);
    }
  },
};
