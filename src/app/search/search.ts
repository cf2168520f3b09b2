import { signal } from '@preact/signals';
import { until } from '../../common/watch.ts';
import type { Label, Mark } from '../../engine/search/worker/marks.ts';

/** What the rest of the page may ask of the search on screen, whose code is loaded on demand. */
interface ShownSearch {
  step(by: 1 | -1): void;
  marksOf(label: Label): readonly Mark[];
}

export type Search = ReturnType<typeof createSearch>;

export function createSearch() {
  /** What the box at the top holds while it is in search mode. */
  const text = signal('');
  const shown = signal<ShownSearch>();
  const marksIn = (part: Label['part']) => (text: string) => shown.value?.marksOf({ text, part }) ?? [];
  return {
    text,
    shown,
    matchCase: signal(false),
    regex: signal(false),
    part: signal<'both' | 'keys' | 'values'>('both'),
    /** Each finds the matches in one kind of text on screen. */
    marksIn: { key: marksIn('key'), value: marksIn('value'), preview: marksIn('preview') },

    /** Goes to the next match, or the one before. Enter may well be pressed before the search's code has loaded. */
    async step(by: 1 | -1): Promise<void> {
      const typed = text.peek();
      await until(() => shown.value !== undefined || text.value !== typed, new AbortController().signal);
      shown.peek()?.step(by);
    },
  };
}
