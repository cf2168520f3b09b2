import type { FileSource, Source } from './source.ts';

/** All that the engine asks of a platform's storage. Works on the calling thread and in workers. */
export interface Files {
  /** Fills `target` from `offset` on, or rejects. */
  read(source: FileSource, offset: number, target: Uint8Array<ArrayBuffer>): Promise<void>;
  /** Starts a temporary file. The platform clears away those that nobody removed. */
  createScratch(): Promise<ScratchFile>;
  removeScratch(source: Source): Promise<void>;
}

export interface ScratchFile {
  /** Appends. The caller may reuse `bytes` once this resolves. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  close(): Promise<Source>;
  /** Stops, and leaves nothing behind. */
  abort(): Promise<void>;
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
