import { batch, computed, effect } from '@preact/signals';
import { watch } from '../../common/watch.ts';
import type { Filter, SoughtText } from '../../engine/table/shared/types.ts';
import { MarkCache } from '../search/mark-cache.ts';
import { isSearch } from './sorts-and-filters.ts';
import type { TableState } from './table-state.ts';

const TYPING_PAUSE_MS = 250;

const keyOf = (sought?: SoughtText) =>
  sought?.text ? JSON.stringify([sought.text, !sought.matchCase, !sought.regex]) : '';

/** Keeps the search box and the table's search filter in step, and marks what it finds, until the returned function is called. */
export function narrowBySearch(table: TableState): () => void {
  const { engine, query, search } = table.context;
  const shown = new AbortController();
  const filter = computed(() => table.spec.value.filters?.find((filter) => filter.test === 'search'));
  const filterKey = computed(() => keyOf(filter.value));
  const isSearching = computed(() => query.mode.value === 'search');
  const typed = computed(() => ({
    text: search.text.value,
    matchCase: search.matchCase.value,
    regex: search.regex.value,
  }));

  function fillBox(): void {
    const { text = '', matchCase = false, regex = false } = filter.value ?? {};
    if (!isSearching.value) return;
    table.sought = text;
    batch(() => {
      search.text.value = text;
      if (text) [search.matchCase.value, search.regex.value] = [matchCase, regex];
    });
  }

  function applyBox(): void {
    const { text, matchCase, regex } = typed.value;
    const others = table.spec.value.filters?.filter((filter) => !isSearch(filter)) ?? [];
    const sought: Filter = { path: [], test: 'search', text, ...(matchCase && { matchCase }), ...(regex && { regex }) };
    table.sought = text;
    table.change({ filters: text ? [...others, sought] : others });
  }

  // What was typed while another view was on show comes first.
  if (isSearching.peek() && search.text.peek() !== table.sought) applyBox();
  watch(() => filterKey.value, fillBox, shown.signal);
  watch(
    () => isSearching.value,
    () => search.text.value === '' && fillBox(),
    shown.signal,
  );

  const stops = [
    effect(() => {
      if (!isSearching.value || keyOf(typed.value) === filterKey.value) return undefined;
      const pause = setTimeout(applyBox, TYPING_PAUSE_MS);
      return () => clearTimeout(pause);
    }),
    effect(() => {
      const sought = filterKey.value ? filter.peek() : undefined;
      const controller = new AbortController();
      const asked = sought && { ...sought, ignoreCase: !sought.matchCase, within: 'values' as const };
      search.tableMarks.value = asked && new MarkCache(engine, asked, controller.signal);
      return () => controller.abort();
    }),
  ];
  return () => {
    shown.abort();
    search.tableMarks.value = undefined;
    for (const stop of stops) stop();
  };
}
