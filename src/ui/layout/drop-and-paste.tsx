import { FileDown } from 'lucide-preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { locate } from '../../app/selection/located-node.ts';
import type { PickedFile } from '../../app/services/page.ts';
import { isLink } from '../../library/shared/address.ts';
import { act } from '../edit/act.ts';
import { isTyping } from '../kit/shortcuts.ts';
import { toastError } from '../kit/toast.tsx';

/** Only Chromium gives handles. */
type DroppedItem = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

/** Call it during the event. */
async function filesOf(item: DroppedItem): Promise<PickedFile[]> {
  const entry = item.webkitGetAsEntry();
  if (entry?.isDirectory) return (await import('./dropped-folder.ts')).filesIn(entry);
  const file = item.getAsFile();
  if (!file) return [];
  const handle = await item.getAsFileSystemHandle?.().catch(() => null);
  return [{ file, handle: handle?.kind === 'file' ? (handle as FileSystemFileHandle) : undefined }];
}

async function openDrop(transfer: DataTransfer): Promise<void> {
  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  if (items.length === 0) return app.documents.openText(transfer.getData('text/plain'));
  const dropped = (await Promise.all(items.map(filesOf))).flat();
  return dropped.length > 0 ? app.documents.openFiles(dropped) : app.documents.refuse('The folder has no files in it.');
}

/** Beside the node that has the keyboard, if there is one. The editor then also offers to open it. */
function pasteText(text: string): void {
  const { activeElement } = document;
  const inspected = app.selection.inspected.value;
  const { trail: above } = app.tables.current.value?.records ?? {};
  const isInGrid = activeElement?.matches('[role=grid]') && inspected && above;
  const inTree = activeElement?.matches('[role=tree]') ? (inspected ?? app.selection.current.value) : undefined;
  const target = isInGrid ? locate(inspected.document, inspected.trail.slice(0, above.length + 1)) : inTree;
  if (target?.trail.length && app.edits.isOwn(target.document) && !isLink(text))
    void act(({ paste }) => paste(target, text));
  else void app.documents.openText(text);
}

/** Opens whatever is dropped or pasted anywhere in the window, and shows that a drop will be taken. */
export function DropAndPaste() {
  const [hovering, setHovering] = useState(false);

  useLayoutEffect(() => {
    const mounted = new AbortController();
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void) =>
      addEventListener(type, listener, { signal: mounted.signal });

    // Every child that the pointer crosses sends its own enter and leave.
    let entered = 0;
    let fromThisPage = false;
    const takes = (event: DragEvent) =>
      !fromThisPage && (event.dataTransfer?.types.includes('Files') === true || !isTyping(event));
    const track = (count: number, event: DragEvent) => {
      entered = Math.max(0, count);
      setHovering(entered > 0 && takes(event));
    };

    on('dragstart', () => {
      fromThisPage = true;
    });
    on('dragend', () => {
      fromThisPage = false;
    });
    on('dragenter', (event) => track(entered + 1, event));
    on('dragleave', (event) => track(entered - 1, event));
    on('dragover', (event) => takes(event) && event.preventDefault());
    on('drop', (event) => {
      track(0, event);
      if (!event.dataTransfer || !takes(event)) return;
      event.preventDefault();
      openDrop(event.dataTransfer).catch(toastError);
    });
    on('paste', (event) => {
      if (!event.clipboardData || isTyping(event) || document.querySelector(':modal')) return;
      const files = Array.from(event.clipboardData.files, (file) => ({ file }));
      const text = event.clipboardData.getData('text/plain');
      if (files.length > 0) void app.documents.openFiles(files);
      else if (text.trim()) pasteText(text);
    });
    return () => mounted.abort();
  }, []);

  return hovering ? (
    <div class="drop-overlay">
      <FileDown size={32} />
      Drop to open
    </div>
  ) : null;
}
