import { useLayoutEffect } from 'preact/hooks';
import { isTyping } from '../kit/shortcuts.ts';

/** In a field, these keys stay the field's own. A Mac reports the letter in lower case even with Shift. */
export function useUndoKeys(undo: () => unknown, redo: () => unknown): void {
  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
      if (isTyping(event) || document.querySelector(':modal')) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? redo : undo)();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}
