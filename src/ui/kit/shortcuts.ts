import { useLayoutEffect, useRef } from 'preact/hooks';

export const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

/**
 * Binds a key while the component is mounted. `keys` is as `keysOf` gives it; `Mod` is Ctrl or ⌘. A lone
 * character does nothing while the user types, and no shortcut reaches past an open dialog.
 */
export function useShortcut(keys: string, run: (event: KeyboardEvent) => unknown): void {
  const latest = useRef(run);
  latest.current = run;

  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (keysOf(event) !== keys || event.defaultPrevented || document.querySelector(':modal')) return;
      if (keys.length === 1 && isTyping(event)) return;
      event.preventDefault();
      latest.current(event);
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [keys]);
}

/** "g", "G", "Mod+o", "Shift+ArrowLeft". Shift is named only where it does not change the character. */
export function keysOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // AltGr reports itself as Ctrl and Alt, and some layouts need it for "[" and "?". On a Mac, Option does that.
  const typesCharacter = altKey && key.length === 1 && !/[a-z\d]/i.test(key);
  if (typesCharacter) return key;
  const held = [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && key.length > 1 && 'Shift'];
  return [...held.filter(Boolean), key].join('+');
}

export function isTyping(event: Event): boolean {
  // Not `target`, which stops at a shadow root such as the query editor's.
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  return target.isContentEditable || target.matches('textarea, select, input:not([type=checkbox], [type=file])');
}
