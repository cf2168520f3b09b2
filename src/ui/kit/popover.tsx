import type { ComponentChildren, HTMLAttributes } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import './popover.css';

const MARGIN = 4;

interface PopoverProps extends Pick<HTMLAttributes<HTMLDivElement>, 'onKeyDown'> {
  /** The element that it opens under, or a point in the window. */
  anchor: HTMLElement | { x: number; y: number };
  label: string;
  role?: 'dialog' | 'menu';
  onClose(): void;
  children: ComponentChildren;
}

/** A floating panel that is open while it is rendered. Escape, or a press or focus elsewhere, asks to close it. */
export function Popover({ anchor, label, role = 'dialog', onClose, onKeyDown, children }: PopoverProps) {
  const ref = useRef<HTMLDivElement>(null);
  const close = useRef(onClose);
  close.current = onClose;

  useLayoutEffect(() => {
    const panel = ref.current;
    if (!panel) return;
    const opener = document.activeElement;
    panel.showPopover();
    place(panel, anchor instanceof HTMLElement ? anchor.getBoundingClientRect() : new DOMRect(anchor.x, anchor.y));
    panel.querySelector<HTMLElement>(':is(input, select, button):enabled')?.focus();

    const closeIfOutside = (event: Event) => {
      if (!event.composedPath().some((target) => target === panel || target === anchor)) close.current();
    };
    const mounted = new AbortController();
    addEventListener('pointerdown', closeIfOutside, { signal: mounted.signal });
    addEventListener('focusin', closeIfOutside, { signal: mounted.signal });
    return () => {
      mounted.abort();
      if (panel.contains(document.activeElement) && opener instanceof HTMLElement) opener.focus();
    };
  }, [anchor]);

  const handleKey: PopoverProps['onKeyDown'] = (event) => {
    event.stopPropagation();
    if (event.key !== 'Escape') return onKeyDown?.(event);
    event.preventDefault();
    onClose();
  };

  return (
    <div ref={ref} class="popover" popover="manual" {...{ role, 'aria-label': label, onKeyDown: handleKey }}>
      {children}
    </div>
  );
}

function place(panel: HTMLElement, anchor: DOMRect): void {
  const { width, height } = panel.getBoundingClientRect();
  const left = anchor.left + width + MARGIN > innerWidth ? anchor.right - width : anchor.left;
  const top = anchor.bottom + height + 2 * MARGIN > innerHeight ? anchor.top - height - MARGIN : anchor.bottom + MARGIN;
  panel.style.left = `${Math.max(MARGIN, left)}px`;
  panel.style.top = `${Math.max(MARGIN, top)}px`;
  panel.style.maxHeight = `${innerHeight - Math.max(MARGIN, top) - MARGIN}px`;
}
