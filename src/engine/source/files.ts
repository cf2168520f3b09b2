import { blobSource, type FileSource, type Source } from './source.ts';

/** All that the engine asks of a platform's storage. Works on the calling thread and in workers. */
export interface Files {
  /** Fills `target` from `offset` on, or rejects. */
  read(source: FileSource, offset: number, target: Uint8Array<ArrayBuffer>): Promise<void>;
  /** Makes an empty folder for temporary files, and gives its path. The platform clears it away if nobody removes it. */
  createFolder(): Promise<string>;
  /** Starts a file in such a folder, and never makes the folder again once it has been removed. */
  createFile(folder: string): Promise<FileWriter>;
  removeFolder(folder: string): Promise<void>;
}

/** End it with `finish` or `abandon`. Either way the file lasts as long as its folder. */
export interface FileWriter {
  /** Appends. The caller may reuse `bytes` once this resolves. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  finish(): Promise<Source>;
  abandon(): Promise<void>;
}

/** A file that needs no folder. Browsers page large blobs out to disk where they may. */
export function blobWriter(): FileWriter {
  let parts: Blob[] = [];
  return {
    async write(bytes) {
      parts.push(new Blob([bytes]));
    },
    finish: async () => blobSource(new Blob(parts)),
    async abandon() {
      parts = [];
    },
  };
}

/** A temporary file cannot be written. The message says where, and what to do. */
export class TemporaryStorageError extends Error {
  override readonly name = 'TemporaryStorageError';
}

let installed: Files | undefined;

/** A platform calls this once in each thread that runs the engine. */
export function installFiles(files: Files): void {
  installed = files;
}

export function platformFiles(): Files {
  if (!installed) throw new Error('This thread has no file storage. Call installFiles first.');
  return installed;
}
