import type { ReadonlySignal, Signal } from '@preact/signals';
import { signal } from '@preact/signals';
import { messageOf } from '../../../common/message-of.ts';
import type { Lent, Owned } from '../../../common/ownership.ts';
import type { JsonDocument } from '../../../engine/document/json-document.ts';
import type { DocumentEntry } from '../../../workspace/state.ts';
import type { DocumentEvent, DocumentState, Message, Phase } from './document-state.ts';
import { isFinal, nextState } from './document-state.ts';

/** One go at loading a document. Once another has begun, its signal aborts and its events are ignored. */
export interface Load {
  readonly life: Lent<DocumentLife>;
  readonly signal: AbortSignal;
  send(event: DocumentEvent): void;
}

const handedOver = (event: DocumentEvent) =>
  event.is === 'indexed' || event.is === 'head-opened' ? event.document : undefined;

/** What this tab has of one document. It lasts while others are shown, so that their loading goes on. */
export class DocumentLife {
  readonly #state: Signal<DocumentState>;
  #loading = new AbortController();
  #owned: Owned<JsonDocument> | undefined;

  constructor(entry: DocumentEntry) {
    this.#state = signal({ entry, phase: { is: 'unavailable' } });
  }

  get state(): ReadonlySignal<DocumentState> {
    return this.#state;
  }

  get entry(): DocumentEntry {
    return this.#state.peek().entry;
  }

  get phase(): Phase {
    return this.#state.peek().phase;
  }

  /** Runs `work` in place of any earlier load. A failure becomes the message, with an offer to try again. */
  async load(work: (load: Load) => Promise<void>): Promise<void> {
    if (isFinal(this.phase)) return;
    performance.mark('lode:open-start');
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const send: Load['send'] = (event) => (signal.aborted ? void handedOver(event)?.close() : this.#apply(event));
    send({ is: 'began' });
    try {
      await work({ life: this, signal, send });
    } catch (error) {
      const text = messageOf(error);
      const actions = [{ label: 'Try again', run: () => this.load(work) }];
      send({ is: 'told', message: { tone: text ? 'error' : 'info', text: text ?? 'Opening was cancelled.', actions } });
    }
    send({ is: 'ended' });
  }

  dismissMessage(): void {
    this.#apply({ is: 'told', message: undefined });
  }

  /** Stops all work and lets the document go. With a message, it was removed by someone else. */
  close(message?: Message): void {
    this.#loading.abort();
    this.#apply({ is: message ? 'removed' : 'closed' });
    if (message) this.#apply({ is: 'told', message });
  }

  /** A document that was handed over is closed as soon as it is not the one on show. */
  #apply(event: DocumentEvent): void {
    const state = nextState(this.#state.peek(), event);
    const owned = [this.#owned, handedOver(event)];
    this.#owned = owned.find((document) => document === state.phase.document);
    for (const document of owned) if (document !== this.#owned) void document?.close();
    this.#state.value = state;
  }
}
