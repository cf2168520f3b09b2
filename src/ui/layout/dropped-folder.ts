import type { PickedFile } from '../../app/services/page.ts';
import { isClutter } from '../../engine/input/shared/file-names.ts';

/** A reader gives a folder's entries a hundred or so at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}

/** The files in a dropped folder and below it. A hidden folder, such as `.git`, is one empty file. */
export async function filesIn(entry: FileSystemEntry, path = entry.name): Promise<PickedFile[]> {
  if (entry.isFile) {
    return [
      { path, file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)) },
    ];
  }
  if (path !== entry.name && isClutter(`${entry.name}/`))
    return [{ path, file: new File([], entry.name, { lastModified: 0 }) }];
  const children = await entriesOf(entry as FileSystemDirectoryEntry);
  return (await Promise.all(children.map((child) => filesIn(child, `${path}/${child.name}`)))).flat();
}
