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
  /** Those of records that came after the end. */
  readonly #later: number[] = [];

  constructor(job: Job) {
    this.#spool = new Spool(job);
    this.#head = new Float64Array(job.sizes.earlyRows);
  }

  get count(): number {
    return this.#spool.size / POSITION_BYTES + this.#later.length;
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

  /** Only after `finish`. */
  append(positions: Chunk): void {
    for (const position of new Float64Array(positions.buffer)) this.#later.push(position);
  }

  async slice(from: number, to: number): Promise<number[]> {
    const spooled = this.count - this.#later.length;
    const later = this.#later.slice(Math.max(0, from - spooled), Math.max(0, to - spooled));
    return from < spooled ? [...(await this.#read(from, Math.min(to, spooled, this.readableCount))), ...later] : later;
  }

  async #read(from: number, end: number): Promise<number[]> {
    if (!this.#source || end <= this.#head.length) return [...this.#head.subarray(from, end)];
    const bytes = await readSpan(this.#source, { start: from * POSITION_BYTES, end: end * POSITION_BYTES });
    return [...new Float64Array(bytes.buffer)];
  }

  close(): Promise<void> {
    return this.#spool.close();
  }
}
