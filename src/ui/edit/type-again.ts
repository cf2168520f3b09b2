import { keysOf } from '../kit/shortcuts.ts';

const MODIFIER = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/;

/** Types keys into the editor. It stops at one that only the browser can carry out, as the rest would land elsewhere. */
export async function typeAgain(editor: HTMLElement, events: readonly KeyboardEvent[]): Promise<void> {
  for (const event of events.filter(({ key }) => !MODIFIER.test(key))) {
    // The editor is drawn anew after each.
    await Promise.resolve();
    const field = editor.querySelector<HTMLInputElement | HTMLTextAreaElement>('input:focus, textarea:focus');
    if (!field) return;
    const isHandled = !field.dispatchEvent(new KeyboardEvent('keydown', event));
    if (isHandled) continue;
    const keys = keysOf(event);
    if (keys.length > 1 && keys !== 'Backspace') return;
    const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
    if (keys === 'Backspace' && start === end && start > 0) field.setRangeText('', start - 1, end, 'end');
    else field.setRangeText(keys === 'Backspace' ? '' : keys, start, end, 'end');
    field.dispatchEvent(new Event('input', { bubbles: true }));
  }
}
