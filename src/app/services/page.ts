import type { Closable } from '../../common/ownership.ts';
import type { ScreenSizes } from '../../common/scroller.ts';
import type { Format } from '../../engine/export/formats.ts';
import type { Chunk } from '../../engine/export/job.ts';
import type { SlicedSource } from '../../engine/source/source.ts';

export interface PickedFile {
  readonly file: File;
  /** Of a file that came in a folder: the way to it, starting with that folder's name. */
  readonly path?: string;
  /** Where the browser gives one, it finds the file again after a restart, and after a change. */
  readonly handle?: FileSystemFileHandle;
}

/** A button in a message. */
export interface Action {
  readonly label: string;
  run(): unknown;
}

/** Where a file goes. `finish` hands it to the user; closing it instead leaves nothing there. */
export interface Destination {
  readonly name: string;
  write(bytes: Chunk): Promise<void>;
  /** Appends a stretch of a blob or a file, if the browser can do that by itself. */
  copy?(slice: SlicedSource): Promise<void>;
  finish(): Promise<void>;
  close(): Promise<void>;
}

/**
 * Ways to write a file that leave every other as it is until then. The save picker is not one: it empties the file that
 * is chosen at once, and that may be the one which is being read. Call these straight from a click.
 */
export interface Disk {
  download(name: string): Promise<Destination>;
  /** Missing if the browser has no picker for folders. It takes another name if this one is in use there. */
  createInFolder?(name: string): Promise<Destination>;
  canReplace(handle: FileSystemFileHandle): boolean;
  /** Asks for leave to write, if need be. */
  replace(handle: FileSystemFileHandle): Promise<Required<Destination>>;
}

export type StorageArea = 'localStorage' | 'sessionStorage';

/** `travel` is a step through the history, and `return` one out of the back/forward cache. */
export type PageEvent = 'travel' | 'online' | 'leave' | 'return';

/** What the app needs of the window that it is in. */
export interface Page {
  readonly address: string;
  pushAddress(address: string): void;
  replaceAddress(address: string): void;
  reload(): void;
  on(event: PageEvent, listener: () => void, signal?: AbortSignal): void;
  /** Has the browser ask before the tab closes or leaves. */
  askBeforeLeaving(): Closable;

  readonly screen: ScreenSizes;
  readonly isHidden: boolean;
  readonly isOnline: boolean;
  afterPaint(run: () => void): void;
  toast(message: string, options?: { action?: Action }): void;
  /** Says nothing of work that was only cancelled. */
  toastError(error: unknown): void;

  /** Only conveniences are kept here, so storage that is denied or full is passed over in silence. */
  readStored<Value>(area: StorageArea, key: string): Value | undefined;
  writeStored(area: StorageArea, key: string, value: unknown): void;

  /** Gives none if the user cancels. */
  pickFiles(options: { multiple: boolean }): Promise<PickedFile[]>;
  pickFolder(): Promise<PickedFile[]>;
  /** Hears of files that come unasked, as by "Open with". */
  onFiles(listener: (picked: PickedFile[]) => unknown): void;
  /** If the user can give access to a stored handle, the function that asks them. It needs a click. */
  askForAccess(handle: FileSystemFileHandle): Promise<(() => Promise<unknown>) | undefined>;
  /** Call this straight from a click. It rejects with an `AbortError` if the user closes the picker. */
  chooseDestination(name: string, format: Format): Promise<Destination>;
  /** Loads the code for it. */
  disk(): Promise<Disk>;

  /** False if another tab swept them away while this one was in the back/forward cache. */
  areTemporaryFilesKept(): Promise<boolean>;
  /** Removes those of tabs that have gone. */
  sweepTemporaryFiles(): Promise<void>;
}
