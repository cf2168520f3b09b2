import { signal } from '@preact/signals';
import { readable, visible } from '../../common/visible-text.ts';
import type { Page } from '../services/page.ts';

const KEY = 'lode:as-written:1';

/** Whether the document's text is shown as people read it, or with the escapes that the file has. */
export function createSpelling(page: Page) {
  const isAsWritten = signal(page.readStored('localStorage', KEY) === true);
  return {
    isAsWritten,
    toggle(): void {
      isAsWritten.value = !isAsWritten.peek();
      page.writeStored('localStorage', KEY, isAsWritten.peek());
    },
    /** JSON text, fit to show. */
    ofJson: (json: string) => (isAsWritten.value ? visible(json) : readable(json)),
    /** A decoded text, or else its spelling, if it has one of its own. */
    choose: <Text>(text: Text, written?: string) => (isAsWritten.value && written) || text,
  };
}
