import { type Signal, signal } from '@preact/signals';
import type { Owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { messageOf } from '../kit/errors.ts';
import type { DocumentEntry } from '../workspace/connection.ts';

export interface Activity {
  readonly verb: 'Opening' | 'Requesting' | 'Downloading' | 'Unpacking' | 'Indexing';
  readonly done?: number;
  readonly total?: number;
}

export interface Action {
  readonly label: string;
  run(): unknown;
}

/** What the banner says of a document. */
export interface Message {
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly actions?: readonly Action[];
}

export interface DocumentState {
  /** Describes the bytes that this tab reads. The workspace's entry may be ahead of it or behind it. */
  readonly entry: DocumentEntry;
  readonly document?: JsonDocument;
  /** Names the bytes and the index behind `document`, once that is complete. */
  readonly edition?: string;
  readonly activity?: Activity;
  readonly message?: Message;
  /** How long indexing took, if this tab did it. */
  readonly indexMs?: number;
  /** Set while a saved copy stands in for the original. */
  readonly fallback?: { readonly cause: string; readonly savedAt: number };
}

/** One go at loading a document. Once another has begun, its signal aborts and its updates are ignored. */
export interface Load {
  readonly slot: Slot;
  readonly signal: AbortSignal;
  update(change: Partial<DocumentState>): void;
  /** Shows a document, and takes over the closing of it. One that is shown by `update` is only borrowed. */
  adopt(document: Owned<JsonDocument>, change?: Partial<DocumentState>): void;
}

/** What this tab has of one document. It lasts while others are shown, so that their loading goes on. */
export class Slot {
  readonly state: Signal<DocumentState>;
  #loading = new AbortController();
  /** Closed once it is no longer shown. */
  #adopted: Owned<JsonDocument> | undefined;

  constructor(entry: DocumentEntry) {
    this.state = signal({ entry });
  }

  get entry(): DocumentEntry {
    return this.state.peek().entry;
  }

  update(change: Partial<DocumentState>): void {
    this.#show({ ...this.state.peek(), ...change });
  }

  #show(state: DocumentState, adopted = this.#adopted): void {
    const earlier = this.#adopted;
    this.#adopted = adopted === state.document ? adopted : undefined;
    if (earlier !== this.#adopted) void earlier?.close();
    this.state.value = state;
  }

  /** Runs `work` in place of any earlier load. A failure becomes the slot's message, with an offer to try again. */
  async load(work: (load: Load) => Promise<void>): Promise<void> {
    performance.mark('lode:open-start');
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const update: Load['update'] = (change) => signal.aborted || this.update(change);
    const adopt: Load['adopt'] = (document, change) =>
      signal.aborted ? void document.close() : this.#show({ ...this.state.peek(), ...change, document }, document);
    update({ message: undefined, activity: { verb: 'Opening' } });
    try {
      await work({ slot: this, signal, update, adopt });
      update({ activity: undefined });
    } catch (error) {
      const { document } = this.state.peek();
      const text = messageOf(error);
      const actions = [{ label: 'Try again', run: () => this.load(work) }];
      const message: Message = { tone: text ? 'error' : 'info', text: text ?? 'Opening was cancelled.', actions };
      update({ activity: undefined, document: document?.complete ? document : undefined, message });
    }
  }

  /** Stops all work and lets the document go. */
  close(message?: Message): void {
    this.#loading.abort();
    this.update({ document: undefined, activity: undefined, fallback: undefined, message });
  }
}
