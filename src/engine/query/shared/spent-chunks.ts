// The collector gets round to large buffers late, by when a stream of them has taken hundreds of megabytes. So a chunk's
// last reader marks it as spent, and its maker then frees it. A chunk that nobody marks is left to the collector.
type Chunk = Uint8Array<ArrayBuffer>;

const spent = new WeakSet<Uint8Array>();

/** Node closes a port only when its event loop next turns, which a run of blocking writes puts off. So this is early. */
const closedPort = new MessageChannel().port1;
closedPort.close();

/** Says that the reader who was given this chunk has kept no view of it. */
export function spend(chunk: Uint8Array): void {
  spent.add(chunk);
}

const isSpent = (chunk: Uint8Array) => spent.has(chunk);

/**
 * Gives the memory back, and empties all views of it: a message that has nowhere to go takes its buffer with it.
 * `buffer.transfer(0)` would not do, as Chromium then keeps a buffer that came in a message even longer.
 */
export function free(buffer: ArrayBuffer): void {
  closedPort.postMessage(undefined, [buffer]);
  if (buffer.byteLength === 0) return;
  // Chromium takes nothing from a port that is itself closed.
  const { port1, port2 } = new MessageChannel();
  port2.close();
  port1.postMessage(undefined, [buffer]);
  port1.close();
}

/** For the maker of a chunk that has its buffer to itself. */
export function freeIfSpent(chunk: Chunk): void {
  if (isSpent(chunk)) free(chunk.buffer);
}

/** Gives a chunk that has its buffer to itself, and frees that if the reader spends it. */
export function* lend(chunk: Chunk): Generator<Chunk, void, undefined> {
  yield chunk;
  freeIfSpent(chunk);
}

/** Gives parts of a chunk, which is spent if they all are. */
export function* lendParts(chunk: Chunk, parts: readonly Chunk[]): Generator<Chunk, void, undefined> {
  yield* parts;
  if (parts.every(isSpent)) spend(chunk);
}
