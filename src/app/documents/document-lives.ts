import type { ReadonlySignal } from '@preact/signals';
import { computed, signal } from '@preact/signals';
import type { Lent } from '../../common/ownership.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { DocumentLife } from './life/document-life.ts';
import type { Message } from './life/document-state.ts';

export type DocumentLives = ReturnType<typeof createDocumentLives>;

/** Owns the life of each document that this tab has shown. */
export function createDocumentLives({ documentId }: Navigation) {
  const all = signal<ReadonlyMap<string, DocumentLife>>(new Map());
  const compared = signal<readonly string[]>([]);
  return {
    /** The ids of the documents in a comparison. They are loaded and watched as the current one is. */
    compared,
    isOnShow: (life: Lent<DocumentLife>) => [documentId.peek(), ...compared.peek()].includes(life.entry.id),
    /** By id. */
    all: all as ReadonlySignal<ReadonlyMap<string, Lent<DocumentLife>>>,
    current: computed((): Lent<DocumentLife> | undefined => all.value.get(documentId.value ?? '')),

    /** Closes any life that the document has. */
    set(id: string, life: DocumentLife | undefined): void {
      all.peek().get(id)?.close();
      const next = new Map(all.peek());
      if (life) next.set(id, life);
      else next.delete(id);
      all.value = next;
    },

    /** Closes a document's life, but keeps it to show the message. */
    closeWith: (id: string, message: Message) => all.peek().get(id)?.close(message),
  };
}
