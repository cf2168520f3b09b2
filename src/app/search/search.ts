import type { ReadonlySignal, Signal } from '@preact/signals';
import { computed, effect, signal, untracked } from '@preact/signals';
import type { Lent } from '../../common/ownership.ts';
import { until, watch } from '../../common/watch.ts';
import type { Label } from '../../engine/search/worker/marks.ts';
import type { Located } from '../selection/located-node.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { MarkCache } from './mark-cache.ts';
import type { OwnedSearchState } from './search-state.ts';

export type Search = ReturnType<typeof createSearch>;

/** Searches the shown document for `text`, and begins again whenever either changes, or an option does. */
export function createSearch(context: ViewContext, text: Signal<string>) {
  const { page, navigation, shown, selection } = context;
  /** The table takes the text as a filter instead. */
  const isInTable = computed(() => navigation.view.value === 'table');
  const [matchCase, regex] = [signal(false), signal(false)];
  const part = signal<'both' | 'keys' | 'values'>('both');
  const chosen = signal<Located>();
  const under = computed(() => (chosen.value?.document === shown.document.value ? chosen.value : undefined));
  const current = signal<Lent<OwnedSearchState>>();
  const code = signal<typeof import('./search-state.ts')>();

  async function prepare(isWanted: boolean): Promise<void> {
    if (isWanted) code.value = await import('./search-state.ts');
    else chosen.value = undefined;
  }
  const hasText = () => text.value !== '';
  watch(hasText, (has) => prepare(has).catch(page.toastError));

  effect(() => {
    const [State, document] = [code.value?.OwnedSearchState, shown.document.value];
    if (!State || !document || !text.value || isInTable.value) return undefined;
    const within = part.value === 'both' ? undefined : part.value;
    const query = { text: text.value, regex: regex.value, ignoreCase: !matchCase.value, within };
    const start = under.value ?? { document, trail: [] };
    const search = untracked(() => new State(context, query, start));
    current.value = search;
    return () => {
      search.close();
      current.value = undefined;
    };
  });

  const tableMarks = signal<MarkCache>();
  const marksIn = (part: Label['part']) => (text: string) =>
    current.value?.marksOf({ text, part }) ?? tableMarks.value?.get({ text, part }) ?? [];
  return {
    text,
    matchCase,
    regex,
    part,
    /** The node that the search keeps to, if it is not the root. */
    under,
    current: current as ReadonlySignal<typeof current.value>,
    /** Set while a table is narrowed by a search. */
    tableMarks,
    /** Each finds the matches in one kind of text on screen. */
    marksIn: { key: marksIn('key'), value: marksIn('value'), preview: marksIn('preview') },

    keepUnder(node: Located): void {
      chosen.value = node;
    },

    toggleUnderSelection(): void {
      chosen.value = under.peek() ? undefined : selection.current.peek();
    },

    /** Goes to the next match, or the one before. Enter may well be pressed before the search's code has loaded. */
    async step(by: 1 | -1): Promise<void> {
      const typed = text.peek();
      await until(
        () => current.value !== undefined || text.value !== typed || isInTable.value,
        new AbortController().signal,
      );
      current.peek()?.step(by);
    },
  };
}
