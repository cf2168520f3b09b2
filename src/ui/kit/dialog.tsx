import { X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { IconButton } from './button.tsx';
import './dialog.css';

interface DialogProps {
  title: string;
  wide?: boolean;
  /** The buttons at the bottom, the main one last. */
  footer?: ComponentChildren;
  onClose(): void;
  children: ComponentChildren;
}

/** A modal dialog that is open while it is rendered. On a phone it is a sheet. */
export function Dialog({ title, wide, footer, onClose, children }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // Closing before removal gives the focus back to whatever opened it.
    return () => dialog?.close();
  }, []);

  return (
    <dialog ref={ref} class="dialog" data-wide={wide} closedby="any" aria-labelledby={titleId} onClose={onClose}>
      <h2 id={titleId} class="dialog-title truncate">
        {title}
      </h2>
      <div class="dialog-body">{children}</div>
      {footer && <div class="dialog-footer">{footer}</div>}
      <IconButton class="dialog-close" icon={X} label="Close" onClick={onClose} />
    </dialog>
  );
}
