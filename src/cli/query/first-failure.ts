import { QueryError } from '../../engine/query/shared/query-error.ts';
import { warn } from '../shared/terminal.ts';

/** A stream that is still open after this long may never end. */
const PATIENCE_MS = 1000;

/** A query's failures are told together at its end. This tells the first where that end would come late, or not tell it. */
export class FirstFailure {
  readonly #isStreaming: () => boolean;
  #untold: QueryError | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(isStreaming: () => boolean) {
    this.#isStreaming = isStreaming;
  }

  readonly note = (error: QueryError): void => {
    this.#untold = error;
    if (this.#isStreaming()) this.#timer = setTimeout(() => this.#tell(), PATIENCE_MS);
  };

  async *watch<Chunk>(results: AsyncIterable<Chunk>): AsyncGenerator<Chunk, void, undefined> {
    try {
      yield* results;
    } catch (error) {
      if (error instanceof QueryError && error.kind !== 'runtime') this.#tell();
      throw error;
    } finally {
      clearTimeout(this.#timer);
    }
  }

  #tell(): void {
    if (this.#untold) warn(`lode: ${this.#untold.message}`);
    this.#untold = undefined;
  }
}
