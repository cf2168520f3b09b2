import { focusView } from '../kit/focus-view.ts';

/** A second Enter is a slip, and would only open the editor again. */
const PASSED_ON = /^(Arrow|Page|Home|End|F2)/;

/** Focuses what had the keyboard, or the tree that an edit has put in its place, and passes on the moves that came too early. */
export function returnKeyboard(opener: Element | null, lateKeys: readonly KeyboardEvent[]): void {
  // After the rest of the page has been drawn anew.
  queueMicrotask(() => {
    const isHeir = (tree: Element) => tree.ariaLabel === opener?.ariaLabel;
    const target = opener?.isConnected ? opener : [...document.querySelectorAll('[role=tree]')].find(isHeir);
    if (!(target instanceof HTMLElement) || target === document.body) return focusView();
    target.focus();
    for (const event of lateKeys)
      if (PASSED_ON.test(event.key)) target.dispatchEvent(new KeyboardEvent('keydown', event));
  });
}
