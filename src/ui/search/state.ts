import { signal } from '@preact/signals';
import type { Label, Mark } from '../../engine/search/worker/marks.ts';
import { until } from '../kit/until.ts';

/** What the box at the top holds while it is in search mode. */
export const searchText = signal('');

/** What the rest of the page may ask of the search on screen, whose code is loaded on demand. */
export const shownSearch = signal<{ step(by: 1 | -1): void; marksOf(label: Label): readonly Mark[] }>();

/** Goes to the next match, or the one before. Enter may well be pressed before the search's code has loaded. */
export async function stepMatch(by: 1 | -1): Promise<void> {
  const typed = searchText.peek();
  await until(() => shownSearch.value !== undefined || searchText.value !== typed, new AbortController().signal);
  shownSearch.peek()?.step(by);
}
