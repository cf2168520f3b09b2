import { computed } from '@preact/signals';
import { visible } from '../../common/visible-text.ts';
import { current } from '../documents/current.ts';
import { connection } from '../workspace/connection.ts';
import { documentId } from './location.ts';

/** Whether rows are on their way, so that the welcome would only flash by. */
export const isOpening = computed(() =>
  current.value ? Boolean(current.value.activity) : Boolean(documentId.value) && connection.value === 'connecting',
);

export function Opening() {
  return <p class="opening truncate">Opening {visible(current.value?.name ?? 'the document')}…</p>;
}
