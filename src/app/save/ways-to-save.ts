import { describeSaving, editedName } from '../../engine/save/describe-saving.ts';
import type { CurrentEdits } from '../edit/edit-context.ts';
import { fileName } from '../export/save.ts';
import type { Disk } from '../services/page.ts';

/** `plain` is the document without its dialect, and `patch` only its changes. */
export type Contents = 'file' | 'plain' | 'patch';

export type Place =
  { readonly is: 'download' | 'folder' } | { readonly is: 'original'; readonly handle: FileSystemFileHandle };

/** The name of a new file, and what will be different about it. */
export function describeContents({ document, entry }: CurrentEdits, contents: Contents) {
  const opened = entry.origin.kind === 'file' ? entry.origin.fileName : entry.name.replace(/[\\/:*?"<>|]/g, '_');
  if (contents === 'patch') return { name: fileName(opened, 'patch', 'json'), keepsForm: false, note: undefined };
  const { keepsForm, note, nameFor } = describeSaving(document, { asPlainJson: contents === 'plain' });
  const withExtension = entry.origin.kind === 'file' || /\.\w+$/.test(opened);
  const name = withExtension ? opened : `${opened}.${document.root.kind === 'stream' ? 'jsonl' : 'json'}`;
  return { name: keepsForm ? editedName(name) : nameFor(name), keepsForm, note };
}

export function placesFor(disk: Disk, handle: FileSystemFileHandle | undefined, keepsForm: boolean): Place[] {
  const places: Place[] = [{ is: 'download' }];
  if (disk.createInFolder) places.push({ is: 'folder' });
  if (keepsForm && handle && disk.canReplace(handle)) places.push({ is: 'original', handle });
  return places;
}
