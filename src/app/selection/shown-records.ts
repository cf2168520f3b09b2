import { computed, effect, signal } from '@preact/signals';
import type { Closable, Lent } from '../../common/ownership.ts';
import { findRecords } from './find-records.ts';
import type { Located } from './located.ts';
import { isSameNode } from './located.ts';
import type { ViewContext } from './selection.ts';

export type ShownRecords = ReturnType<typeof createShownRecords>;

/** The container whose children the table and the profile show. It follows the selection. */
export function createShownRecords({ page, navigation, shown, selection }: ViewContext) {
  const found = signal<Located>();
  const isWanted = computed(() => navigation.view.value !== 'tree');
  effect(() => {
    const selected = isWanted.value && selection.current.value;
    // Which member fills most of a wrapper is only certain once all are indexed.
    const complete = shown.isComplete.value;
    if (!selected || (!complete && selected.path.length > selected.trail.length)) {
      found.value = undefined;
      return undefined;
    }
    const controller = new AbortController();
    findRecords(selected, controller.signal).then((records) => {
      if (!controller.signal.aborted && !isSameNode(records, found.peek())) found.value = records;
    }, page.toastError);
    return () => controller.abort();
  });

  return {
    /** It stays the same object while it is the same node. */
    current: computed(() => (found.value?.document === shown.document.value ? found.value : undefined)),

    /** Keeps a view's state for the latest records behind the other views, so that coming back does no work again. */
    keepLatest<State extends Closable & { readonly records: Located }>(create: (records: Located) => State) {
      let latest: State | undefined;
      effect(() => {
        if (shown.document.value === latest?.records.document) return;
        latest?.close();
        latest = undefined;
      });
      return (records: Located): Lent<State> => {
        if (latest && isSameNode(records, latest.records)) return latest;
        latest?.close();
        latest = create(records);
        return latest;
      };
    },
  };
}
