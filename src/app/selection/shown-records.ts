import { computed, effect, signal } from '@preact/signals';
import { findRecords } from './find-records.ts';
import type { Located } from './located-node.ts';
import { isSameNode } from './located-node.ts';
import type { ViewContext } from './selection.ts';

export type ShownRecords = ReturnType<typeof createShownRecords>;

/** The container whose children the table and the profile show. It follows the selection. */
export function createShownRecords({ page, navigation, shown, selection }: ViewContext) {
  const found = signal<Located>();
  const isWanted = computed(() => navigation.view.value === 'table' || navigation.view.value === 'profile');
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
    /** Takes the same records in another version of the document, so that their views need not wait for a look-up. */
    replace(records: Located): void {
      found.value = records;
    },
  };
}
