import type { Chunk, Job } from '../query/plan/job.ts';
import { Spool } from '../query/plan/spool.ts';
import { readSpan } from '../source/read.ts';
import type { Source } from '../source/source.ts';

const POSITION_BYTES = Float64Array.BYTES_PER_ELEMENT;

/** The positions of a view's records, of any number. While more are coming, only the first can be read. */
export class PositionList {
  readonly #spool: Spool;
  readonly #head: Float64Array;
  #source: Source | undefined;

  constructor(job: Job) {
    this.#spool = new Spool(job);
    this.#head = new Float64Array(job.sizes.earlyRows);
  }

  get count(): number {
    return this.#spool.size / POSITION_BYTES;
  }

  get complete(): boolean {
    return this.#source !== undefined;
  }

  get readableCount(): number {
    return this.complete ? this.count : Math.min(this.count, this.#head.length);
  }

  async add(positions: Chunk): Promise<void> {
    const room = new Uint8Array(this.#head.buffer).subarray(this.#spool.size);
    room.set(positions.subarray(0, room.length));
    await this.#spool.write(positions);
  }

  async finish(): Promise<void> {
    this.#source = await this.#spool.finish();
  }

  async slice(from: number, to: number): Promise<number[]> {
    const end = Math.min(to, this.readableCount);
    if (!this.#source || end <= this.#head.length) return [...this.#head.subarray(from, end)];
    const bytes = await readSpan(this.#source, { start: from * POSITION_BYTES, end: end * POSITION_BYTES });
    return [...new Float64Array(bytes.buffer)];
  }

  close(): Promise<void> {
    return this.#spool.close();
  }
}
