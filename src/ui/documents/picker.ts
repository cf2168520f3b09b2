import type { Slot } from './slot.ts';

export interface PickedFile {
  readonly file: File;
  /** Where the browser gives one, it finds the file again after a restart, and after a change. */
  readonly handle?: FileSystemFileHandle;
}

/** `into` is the document whose file was asked for. */
type Receiver = (picked: PickedFile[], into?: Slot) => unknown;

/** The parts of the File System Access API that only Chromium has. */
interface Chromium {
  showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemFileHandle[]>;
  queryPermission?(): Promise<PermissionState>;
  requestPermission?(): Promise<PermissionState>;
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}

const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true });
let receive: Receiver = () => {};
let wanted: Slot | undefined;

export function mountPicker(receiver: Receiver): void {
  receive = receiver;
  input.ariaLabel = 'Open files';
  input.addEventListener('change', () => {
    const picked = Array.from(input.files ?? [], (file) => ({ file }));
    input.value = '';
    receive(picked, wanted);
    wanted = undefined;
  });
  input.addEventListener('cancel', () => {
    wanted = undefined;
  });
  document.body.prepend(input);
}

export const pickFiles = () => pick();
export const pickAgain = (slot: Slot) => pick(slot);

async function pick(into?: Slot): Promise<void> {
  try {
    const handles = await (window as Chromium).showOpenFilePicker?.({ multiple: !into });
    if (handles) return void receive(await filesOf(handles), into);
  } catch (error) {
    // Any other error means that the page may not use this picker, as in a frame.
    if (error instanceof DOMException && error.name === 'AbortError') return;
  }
  wanted = into;
  input.click();
}

export function filesOf(handles: readonly FileSystemFileHandle[]): Promise<PickedFile[]> {
  return Promise.all(handles.map(async (handle) => ({ file: await handle.getFile(), handle })));
}

/** The files of a drop, with `undefined` for each folder. Call it during the event. */
export function droppedFiles({ items }: DataTransfer): Promise<(PickedFile | undefined)[]> {
  const dropped = [...items].filter(({ kind }) => kind === 'file');
  return Promise.all(
    dropped.map(async (item) => {
      const file = item.getAsFile();
      if (!file || item.webkitGetAsEntry()?.isDirectory) return undefined;
      const handle = await (item as Chromium).getAsFileSystemHandle?.().catch(() => null);
      return { file, handle: handle?.kind === 'file' ? (handle as FileSystemFileHandle) : undefined };
    }),
  );
}

/** If the user can give access to a stored handle, the function that asks them. It needs a click. */
export async function askForAccess(handle: FileSystemFileHandle): Promise<(() => Promise<unknown>) | undefined> {
  const access = handle as Chromium;
  return (await access.queryPermission?.()) === 'prompt' ? async () => access.requestPermission?.() : undefined;
}
