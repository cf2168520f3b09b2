import { type Chunks, chunkReader, chunksOf, type ReadChunk } from '../shared/chunks.ts';
import { DownloadError } from '../shared/failure.ts';
import { withTimeLimit } from './time-limit.ts';

/** A response's body, whose start can be looked at before anything is written. */
export class Body {
  readonly #read: ReadChunk;
  #start = new Uint8Array(0);

  constructor(response: Response, stallMs: number) {
    const read = chunkReader(response.body ?? new Blob().stream());
    const broken = () => Promise.reject(new DownloadError('broken'));
    this.#read = () => withTimeLimit(stallMs, 'stalled', read().catch(broken));
  }

  /** Reads until the bytes so far are `enough` or the body ends, and gives them. */
  async peek(enough: (start: Uint8Array) => boolean): Promise<Uint8Array> {
    while (!enough(this.#start)) {
      const chunk = await this.#read();
      if (!chunk) break;
      const joined = new Uint8Array(this.#start.length + chunk.length);
      joined.set(this.#start);
      joined.set(chunk, this.#start.length);
      this.#start = joined;
    }
    return this.#start;
  }

  /** The body from byte `skip` on, which must lie within what `peek` gave. */
  async *chunks(skip = 0): Chunks {
    if (skip < this.#start.length) yield this.#start.subarray(skip);
    yield* chunksOf(this.#read);
  }
}
