import { shown } from './shown.ts';

const marked = new WeakSet<object>();

/** Sets `lode:first-rows`, once for each opened document. A view calls it when it has rendered rows. */
export function markFirstRows(): void {
  const { document, isResult } = shown.peek() ?? {};
  if (!document || isResult || marked.has(document)) return;
  marked.add(document);
  // A task queued from an animation frame runs once that frame is painted.
  requestAnimationFrame(() => setTimeout(() => performance.mark('lode:first-rows')));
}
