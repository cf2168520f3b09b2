import { FileDown } from 'lucide-preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { openDrop, openFiles, openText } from '../documents/open.ts';
import { isTyping } from './shortcuts.ts';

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
      void openDrop(event.dataTransfer);
    });
    on('paste', (event) => {
      if (!event.clipboardData || isTyping(event) || document.querySelector(':modal')) return;
      const files = [...event.clipboardData.files];
      const text = event.clipboardData.getData('text/plain');
      if (files.length > 0) void openFiles(files);
      else if (text.trim()) void openText(text);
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
