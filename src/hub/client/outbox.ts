import { HubError } from '../shared/errors.ts';
import type { Action, Refusal, Request } from '../shared/protocol.ts';

interface Pending {
  action: Action;
  resolve(): void;
  reject(error: unknown): void;
}

/** Keeps each request until a hub acknowledges it, so that it can be repeated to the next hub. */
export class Outbox {
  readonly #pending = new Map<number, Pending>();
  readonly #post: (request: Request) => void;
  #lastNumber = 0;
  #closed: HubError | undefined;

  constructor(post: (request: Request) => void) {
    this.#post = post;
  }

  get isEmpty(): boolean {
    return this.#pending.size === 0;
  }

  add(action: Action): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed;
      // The copy fails now, and not at every repeat, if the action cannot be posted.
      this.#pending.set(this.#lastNumber + 1, { action: structuredClone(action), resolve, reject });
      this.#send(++this.#lastNumber, action);
    });
  }

  repeatAll(): void {
    for (const [number, { action }] of this.#pending) this.#send(number, action);
  }

  settle(number: number, refusal: Refusal | null): void {
    const pending = this.#pending.get(number);
    this.#pending.delete(number);
    if (refusal) pending?.reject(new HubError(refusal.code, refusal.message));
    else pending?.resolve();
  }

  close(error: HubError): void {
    this.#closed = error;
    for (const { reject } of this.#pending.values()) reject(error);
    this.#pending.clear();
  }

  #send(number: number, action: Action): void {
    const [oldest = number] = this.#pending.keys();
    this.#post({ type: 'request', number, oldest, action });
  }
}
