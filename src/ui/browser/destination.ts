import type { Destination } from '../../app/services/page.ts';
import { FORMATS, type Format } from '../../engine/export/formats.ts';
import { pinned } from '../../engine/source/pinned.ts';
import { TemporaryFolder } from '../../engine/source/temporary-folder.ts';
import { sourceBlob } from '../../platform/browser/files.ts';
import { writeView } from '../../platform/browser/opfs-writer.ts';

/** A page cannot tell when a download has been read to its end. This allows a minute, and then 5 MB a second. */
const downloadMs = (bytes: number) => 60_000 + bytes / 5000;

type SaveHandle = FileSystemFileHandle & { remove?(): Promise<void> };
type SavePicker = (options: { suggestedName: string; types: readonly object[] }) => Promise<SaveHandle>;

/** The browser writes to a swap file, and moves it into place on closing. */
export async function existingFile(handle: FileSystemFileHandle): Promise<Required<Destination>> {
  const stream = await pinned(handle, () => handle.createWritable());
  return {
    name: handle.name,
    write: (bytes) => writeView(stream, bytes),
    copy: async ({ base, start, size }) => stream.write((await sourceBlob(base)).slice(start, start + size)),
    finish: () => pinned(stream, () => stream.close()),
    close: () => stream.abort().catch(() => {}),
  };
}

export async function newFile(handle: SaveHandle): Promise<Destination> {
  const destination = await existingFile(handle);
  return {
    ...destination,
    async close() {
      await destination.close();
      // It was made empty, and could pass for an empty result.
      if ((await handle.getFile()).size === 0) await handle.remove?.();
    },
  };
}

/**
 * The file is put together in the browser's storage, and downloaded from there once it is whole. A stretch that is
 * copied stays where it is, and the download reads it from there.
 */
export async function download(name: string, type: string): Promise<Required<Destination>> {
  const folder = new TemporaryFolder();
  const file = await folder.createFile();
  const copies: { readonly after: number; readonly blob: Blob }[] = [];
  let written = 0;
  return {
    name,
    write(bytes) {
      written += bytes.length;
      return file.write(bytes);
    },
    async copy({ base, start, size }) {
      const blob = (await sourceBlob(base)).slice(start, start + size);
      // This rejects if the file has changed, which the download would not tell the page.
      await blob.slice(0, 1).arrayBuffer();
      copies.push({ after: written, blob });
    },
    close: () => file.abandon().then(() => folder.close()),
    async finish() {
      const own = await sourceBlob(await file.finish());
      const parts = copies.flatMap(({ after, blob }, at) => [own.slice(copies[at - 1]?.after, after), blob]);
      const whole = new Blob([...parts, own.slice(copies.at(-1)?.after)], { type });
      const href = URL.createObjectURL(whole);
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => {
        URL.revokeObjectURL(href);
        void folder.close();
      }, downloadMs(whole.size));
    },
  };
}

export async function chooseDestination(name: string, format: Format): Promise<Destination> {
  const { label, mediaType } = FORMATS[format];
  const page = window as { showSaveFilePicker?: SavePicker };
  const types = [{ description: label, accept: { [mediaType]: [`.${format}`] } }];
  const handle = await page.showSaveFilePicker?.({ suggestedName: name, types }).catch((error: Error) => {
    // A frame or a policy may forbid the picker, and still allow a download.
    if (error.name === 'AbortError') throw error;
  });
  return handle ? newFile(handle) : download(name, mediaType);
}
