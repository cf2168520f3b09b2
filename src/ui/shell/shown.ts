import { computed, signal } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { current } from '../documents/current.ts';

export interface Shown {
  readonly document: JsonDocument;
  readonly name: string;
  readonly isResult: boolean;
}

/** The result of the jq program in the query box. Set it to a new object whenever the result's index grows. */
export const queryResult = signal<{ readonly document: JsonDocument }>();

/** What the views display: the query's result, or else the current document. A new object as the index grows. */
export const shown = computed<Shown | undefined>(() => {
  const result = queryResult.value;
  if (result) return { document: result.document, name: 'Result', isResult: true };
  const { document, name = '' } = current.value ?? {};
  return document && { document, name, isResult: false };
});

/** Unlike `shown`, it changes only when the document is a different one. */
export const shownDocument = computed(() => shown.value?.document);

export const shownComplete = computed(() => shown.value?.document.complete === true);
