import { computed } from '@preact/signals';
import { current } from '../documents/current.ts';

/** The current document, once it is indexed, if it has problems or notices. */
export const oddDocument = computed(() => {
  const document = current.value?.document;
  return document?.complete && document.problemCount + document.notices.length > 0 ? document : undefined;
});
