import { signal } from '@preact/signals';
import type { Label, Mark } from '../../engine/search/marks.ts';

/** What the box at the top holds while it is in search mode. */
export const searchText = signal('');

/** What the rest of the page may ask of the search on screen, whose code is loaded on demand. */
export const shownSearch = signal<{ step(by: 1 | -1): void; marksOf(label: Label): readonly Mark[] }>();

/** Goes to the next match, or the one before. */
export function stepMatch(by: 1 | -1): void {
  shownSearch.peek()?.step(by);
}
