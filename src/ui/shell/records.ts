import { computed, effect, signal } from '@preact/signals';
import { toastError } from '../kit/toast.tsx';
import { findRecords } from './find-records.ts';
import { view } from './location.ts';
import { isSameNode, type Located, selection } from './selection.ts';
import { shownComplete, shownDocument } from './shown.ts';

const found = signal<Located>();

/** The container whose children the table and the profile show. It stays the same object while it is the same node. */
export const shownRecords = computed(() => (found.value?.document === shownDocument.value ? found.value : undefined));

/** Keeps `shownRecords` in step with the selection. */
export function followRecords(): void {
  const wanted = computed(() => view.value !== 'tree');
  effect(() => {
    const selected = wanted.value && selection.value;
    // Which member fills most of a wrapper is only certain once all are indexed.
    const complete = shownComplete.value;
    if (!selected || (!complete && selected.path.length > selected.trail.length)) {
      found.value = undefined;
      return undefined;
    }
    const controller = new AbortController();
    findRecords(selected, controller.signal).then((records) => {
      if (!controller.signal.aborted && !isSameNode(records, found.peek())) found.value = records;
    }, toastError);
    return () => controller.abort();
  });
}
