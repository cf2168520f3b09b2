export type SharedBytes = Buffer<SharedArrayBuffer>;

const allocate = (size: number): SharedBytes => Buffer.from(new SharedArrayBuffer(size));

/** Holds the next bytes of a stream where workers can read them. It reads ahead until it is full, and then waits. */
export class Intake {
  #buffer: SharedBytes;
  /** Has what was dropped last, which may still be in use. */
  #spare: SharedBytes;
  #length = 0;
  #state: 'reading' | 'ended' | 'closed' | { error: unknown } = 'reading';
  #onChange = () => {};
  #onRoom = () => {};

  constructor(chunks: AsyncIterable<Uint8Array>, capacity: number) {
    this.#buffer = allocate(capacity);
    this.#spare = allocate(capacity);
    void this.#read(chunks);
  }

  get bytes(): SharedBytes {
    return this.#buffer.subarray(0, this.#length);
  }

  get isFull(): boolean {
    return this.#length === this.#buffer.length;
  }

  /** Whether `bytes` is all that is left of the stream. */
  get isEnded(): boolean {
    return this.#state === 'ended';
  }

  /** Waits until it holds more than `count` bytes, or can get no more. */
  async waitBeyond(count: number): Promise<void> {
    while (this.#length <= count && !this.isFull && this.#state === 'reading') await this.#change();
    if (typeof this.#state === 'object') throw this.#state.error;
  }

  /** Waits until it can get no more, but no longer than this. */
  async gather(milliseconds: number): Promise<void> {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.#onChange();
    }, milliseconds);
    while (!isLate && !this.isFull && this.#state === 'reading') await this.#change();
    clearTimeout(timer);
    await this.waitBeyond(-1);
  }

  /** Makes room. The bytes that go stay as they are until the next call. */
  drop(count: number): void {
    this.#length = this.#buffer.copy(this.#spare, 0, count, this.#length);
    [this.#buffer, this.#spare] = [this.#spare, this.#buffer];
    this.#onRoom();
  }

  close(): void {
    this.#state = 'closed';
    this.#onRoom();
  }

  #change(): Promise<void> {
    return new Promise((resolve) => {
      this.#onChange = resolve;
    });
  }

  #room(): Promise<void> {
    return new Promise((resolve) => {
      this.#onRoom = resolve;
    });
  }

  async #read(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    try {
      for await (let rest of chunks) {
        while (rest.length > 0) {
          if (this.isFull && this.#state === 'reading') await this.#room();
          if (this.#state === 'closed') return;
          const part = rest.subarray(0, this.#buffer.length - this.#length);
          // Unlike `set`, this copies to shared memory at full speed.
          this.#buffer.fill(part, this.#length, this.#length + part.length);
          this.#length += part.length;
          rest = rest.subarray(part.length);
          this.#onChange();
        }
      }
      this.#state = 'ended';
    } catch (error) {
      this.#state = { error };
    }
    this.#onChange();
  }
}
