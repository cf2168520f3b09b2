import { signal } from '@preact/signals';
import { readable, visible } from '../../common/visible-text.ts';
import type { Cell } from '../../engine/table/shared/types.ts';
import type { Page } from '../services/page.ts';

const KEY = 'lode:as-written:1';
const TIMES_KEY = 'lode:times:1';

export type TimeDisplay = 'utc' | 'local' | 'written';

export type Spelling = ReturnType<typeof createSpelling>;

/** Whether the document's text is shown as people read it, or with the escapes that the file has; and so for times. */
export function createSpelling(page: Page) {
  const isAsWritten = signal(page.readStored('localStorage', KEY) === true);
  const times = signal(page.readStored<TimeDisplay>('localStorage', TIMES_KEY) ?? 'utc');
  /** JSON text, fit to show. */
  const ofJson = (json: string) => (isAsWritten.value ? visible(json) : readable(json));
  /** A decoded text, or else its spelling, if it has one of its own. */
  const choose = <Text>(text: Text, written?: string) => (isAsWritten.value && written) || text;
  return {
    isAsWritten,
    ofJson,
    choose,
    ofCell: ({ kind, text, written }: Cell) => (kind === 'string' ? visible(choose(text, written)) : ofJson(text)),
    times,
    showTimes(display: TimeDisplay): void {
      times.value = display;
      page.writeStored('localStorage', TIMES_KEY, display);
    },
    toggle(): void {
      isAsWritten.value = !isAsWritten.peek();
      page.writeStored('localStorage', KEY, isAsWritten.peek());
    },
  };
}
