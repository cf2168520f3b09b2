// The one rule for documents, temporary files, workers and locks: whoever holds a type with `close` owns the thing, and
// closes it or hands it on. Everyone else is given a type without `close`.

export interface Closable {
  close(): void | Promise<void>;
}

/** For a thing whose plain type has no `close`. */
export type Owned<Thing> = Thing & { readonly close: () => Promise<void> };

/** For a thing whose plain type has. */
export type Lent<Thing extends Closable> = Omit<Thing, 'close'>;

export function owned<Thing extends object>(thing: Thing, close: () => Promise<void>): Owned<Thing> {
  return Object.assign(thing, { close });
}

/** Hands a thing to the work that `signal` ends. */
export function closeOnAbort<Thing extends Closable>(signal: AbortSignal, thing: Thing): Lent<Thing> {
  if (signal.aborted) void thing.close();
  else signal.addEventListener('abort', () => thing.close(), { once: true });
  return thing;
}
