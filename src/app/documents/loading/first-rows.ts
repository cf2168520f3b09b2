import type { JsonDocument } from '../../../engine/document/json-document.ts';
import type { Page } from '../../services/page.ts';

/** A tab that is hidden, or is on another document, paints no rows. */
const LONGEST_WAIT_MS = 150;

export type FirstRows = ReturnType<typeof createFirstRows>;

/** Indexing waits for the first rows, as workers on every core would make the page take three times as long over them. */
export function createFirstRows(page: Page) {
  const rendered = new WeakSet<JsonDocument>();
  const waiting = new WeakMap<JsonDocument, () => void>();
  return {
    /** Sets `lode:first-rows`, once for each document. */
    haveRendered(document: JsonDocument): void {
      if (rendered.has(document)) return;
      rendered.add(document);
      page.afterPaint(() => {
        performance.mark('lode:first-rows');
        waiting.get(document)?.();
      });
    },

    untilPainted(document: JsonDocument): Promise<void> {
      return new Promise((resolve) => {
        waiting.set(document, resolve);
        setTimeout(resolve, LONGEST_WAIT_MS);
      });
    },
  };
}
