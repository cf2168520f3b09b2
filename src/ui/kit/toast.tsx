import { signal } from '@preact/signals';
import { X } from 'lucide-preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../common/message-of.ts';
import { Button, IconButton } from './button.tsx';
import './toast.css';

const MOST_SHOWN = 3;
const BRIEF_MS = 3000;
const LONG_MS = 12_000;

interface ToastOptions {
  tone?: 'info' | 'error';
  action?: { label: string; run(): unknown };
}

interface Toast extends ToastOptions {
  id: number;
  message: string;
}

const toasts = signal<readonly Toast[]>([]);
let lastId = 0;

export function toast(message: string, options?: ToastOptions): void {
  const others = toasts.peek().filter((other) => other.action || other.message !== message);
  toasts.value = [...others, { id: ++lastId, message, ...options }].slice(-MOST_SHOWN);
}

/** Tells the user of a failure. A cancelled job is not one. */
export function toastError(error: unknown): void {
  const message = messageOf(error);
  if (message) toast(message, { tone: 'error' });
}

export function Toasts() {
  const ref = useRef<HTMLDivElement>(null);
  const shown = toasts.value;

  // Entering the top layer anew puts the toasts above any dialog that has opened since.
  useLayoutEffect(() => {
    ref.current?.togglePopover(false);
    ref.current?.togglePopover(true);
  }, [shown]);

  return (
    <div ref={ref} class="toasts" popover="manual" aria-live="polite">
      {shown.map((toast) => (
        <ToastView key={toast.id} {...toast} />
      ))}
    </div>
  );
}

function ToastView({ id, message, tone, action }: Toast) {
  const [held, setHeld] = useState(false);
  const dismiss = () => {
    toasts.value = toasts.value.filter((toast) => toast.id !== id);
  };

  useEffect(() => {
    if (held) return;
    const timer = setTimeout(dismiss, action || tone === 'error' ? LONG_MS : BRIEF_MS);
    return () => clearTimeout(timer);
  }, [held]);

  const hold = () => setHeld(true);
  const release = () => setHeld(false);
  return (
    <div
      class="toast"
      data-tone={tone}
      onPointerEnter={hold}
      onPointerLeave={release}
      onFocusIn={hold}
      onFocusOut={release}
    >
      <p role={tone === 'error' ? 'alert' : 'status'}>{message}</p>
      {action && (
        <Button
          onClick={() => {
            dismiss();
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={dismiss} />
    </div>
  );
}
