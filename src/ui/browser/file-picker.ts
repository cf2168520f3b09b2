import type { Page, PickedFile } from '../../app/services/page.ts';

type Receiver = (picked: PickedFile[]) => unknown;

/** The parts of the File System Access API and of file handling that only Chromium has. */
interface Chromium {
  showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemFileHandle[]>;
  launchQueue?: { setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void };
  queryPermission?(): Promise<PermissionState>;
  requestPermission?(): Promise<PermissionState>;
}

function filesOf(handles: readonly FileSystemFileHandle[]): Promise<PickedFile[]> {
  return Promise.all(handles.map(async (handle) => ({ file: await handle.getFile(), handle })));
}

const pickedIn = ({ files }: HTMLInputElement): PickedFile[] =>
  Array.from(files ?? [], (file) => ({ file, path: file.webkitRelativePath || undefined }));

function pickFolder(): Promise<PickedFile[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true, hidden: true });
  document.body.append(input);
  return new Promise<PickedFile[]>((resolve) => {
    input.onchange = input.oncancel = () => resolve(pickedIn(input));
    input.click();
  }).finally(() => input.remove());
}

/** Puts the page's file input in place, for browsers that have no picker which gives handles. */
export function mountFilePicker(): Pick<Page, 'pickFiles' | 'pickFolder' | 'onFiles' | 'askForAccess'> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true });
  let asker: Receiver | undefined;
  let listener: Receiver | undefined;
  function answer(): void {
    const picked = pickedIn(input);
    input.value = '';
    (asker ?? listener)?.(picked);
    asker = undefined;
  }
  input.ariaLabel = 'Open files';
  input.addEventListener('change', answer);
  input.addEventListener('cancel', answer);
  document.body.prepend(input);

  return {
    async pickFiles(options) {
      try {
        const handles = await (window as Chromium).showOpenFilePicker?.(options);
        if (handles) return await filesOf(handles);
      } catch (error) {
        // Any other error means that the page may not use this picker, as in a frame.
        if (error instanceof DOMException && error.name === 'AbortError') return [];
      }
      return new Promise((resolve) => {
        asker = resolve;
        input.click();
      });
    },

    pickFolder,

    onFiles(receiver) {
      listener = receiver;
      (window as Chromium).launchQueue?.setConsumer(async ({ files }) => receiver(await filesOf(files)));
    },

    async askForAccess(handle) {
      const access = handle as Chromium;
      return (await access.queryPermission?.()) === 'prompt' ? async () => access.requestPermission?.() : undefined;
    },
  };
}
