import { CLOSE_BRACKET } from './assembly/scan/bytes.ts';

export interface Allocating {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
}

/** A stretch of a kernel's memory. */
export type Stretch = [start: number, end: number];

/** WebAssembly memory never shrinks, so a kernel that has swollen past this is let go. */
const MOST_KEPT_BYTES = 64 * 2 ** 20;

const encoder = new TextEncoder();

/** The memory of a kernel that allocates. A view of it holds until the kernel next does. */
export class Heap<Exports extends Allocating> {
  readonly exports: Exports;

  constructor(exports: Exports) {
    this.exports = exports;
  }

  get isSwollen(): boolean {
    return this.exports.memory.buffer.byteLength > MOST_KEPT_BYTES;
  }

  bytes(start: number, end: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.exports.memory.buffer, start, end - start);
  }

  integers(start: number, end: number): Uint32Array<ArrayBuffer> {
    return new Uint32Array(this.exports.memory.buffer, start, (end - start) / 4);
  }

  /** What one of the kernel's buffers holds now. */
  contents(buffer: { readonly value: number }): Stretch {
    const [start = 0, end = 0] = this.integers(buffer.value, buffer.value + 8);
    return [start, end];
  }

  /** Room for a batch, and after it a bracket, at which every scan for the next token stops. */
  allocateBatch(length: number): Stretch {
    const start = this.exports.allocate(length);
    this.bytes(start, start + length + 1)[length] = CLOSE_BRACKET;
    return [start, start + length];
  }

  put(contents: string | Uint8Array): Stretch {
    const bytes = typeof contents === 'string' ? encoder.encode(contents) : contents;
    const start = this.exports.allocate(bytes.length);
    this.bytes(start, start + bytes.length).set(bytes);
    return [start, start + bytes.length];
  }
}
