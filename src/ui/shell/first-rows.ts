import { shown } from './shown.ts';

/** A tab that is hidden, or is on another document, paints no rows. */
const LONGEST_WAIT_MS = 150;

const marked = new WeakSet<object>();
const waiting = new WeakMap<object, () => void>();

/** Sets `lode:first-rows`, once for each opened document. A view calls it when it has rendered rows. */
export function markFirstRows(): void {
  const { document, isResult } = shown.peek() ?? {};
  if (!document || isResult || marked.has(document)) return;
  marked.add(document);
  afterPaint(() => {
    performance.mark('lode:first-rows');
    waiting.get(document)?.();
  });
}

/** Indexing waits for this, as workers on every core would make the page take three times as long over those rows. */
export function untilFirstRows(document: object): Promise<void> {
  return new Promise((resolve) => {
    waiting.set(document, resolve);
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
}

/** A task queued from an animation frame runs once that frame is painted. */
function afterPaint(run: () => void): void {
  requestAnimationFrame(() => setTimeout(run));
}
