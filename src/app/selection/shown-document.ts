import type { ReadonlySignal } from '@preact/signals';
import { computed } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Documents } from '../documents/documents.ts';

export type Shown = ReturnType<typeof createShown>;

/** What the views display: the query's result, or else the current document. */
export function createShown(
  documents: Documents,
  result: ReadonlySignal<{ readonly document: JsonDocument } | undefined>,
) {
  /** A new object each time that the document's index grows, also while it is followed. */
  const growing = computed(() => {
    const document = result.value?.document ?? documents.current.value?.phase.document;
    return document && { document };
  });
  const isResult = computed(() => result.value !== undefined);
  return {
    growing,
    /** Changes only when the document is a different one. */
    document: computed(() => growing.value?.document),
    isComplete: computed(() => growing.value?.document.complete === true),
    isResult,
    /** Whether a view keeps to the end as it grows. */
    sticking: computed(() => (!isResult.value && documents.current.value?.following?.mode) || 'off'),

    /** A view calls this when it has rendered rows. */
    rowsHaveRendered(): void {
      const document = growing.peek()?.document;
      if (document && !isResult.peek()) documents.firstRows.haveRendered(document);
    },
  };
}
