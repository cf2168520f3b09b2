import { computed, signal } from '@preact/signals';
import { documentId } from '../shell/location.ts';
import { documents } from '../workspace/connection.ts';
import type { DocumentState, Message, Slot } from './slot.ts';

/** The documents that this tab has shown, by id. */
export const slots = signal<ReadonlyMap<string, Slot>>(new Map());

export function setSlot(id: string, slot: Slot | undefined): void {
  const next = new Map(slots.peek());
  next.get(id)?.close();
  if (slot) next.set(id, slot);
  else next.delete(id);
  slots.value = next;
}

export const currentSlot = computed(() => slots.value.get(documentId.value ?? ''));

/** The document that this tab is on. A new object as its index grows. */
export const current = computed<(DocumentState & { id: string; name: string }) | undefined>(() => {
  const state = currentSlot.value?.state.value;
  if (!state) return undefined;
  const { id, name } = documents.value.find(({ id }) => id === state.entry.id) ?? state.entry;
  return { ...state, id, name };
});

/** A file that was picked and has no rows yet. Until it has, the tab stays on the document that it shows. */
export const arriving = signal<Slot>();

/** Why the last thing that was asked for did not open. */
export const refusal = signal<Message>();
