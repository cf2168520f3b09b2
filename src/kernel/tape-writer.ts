import { binary } from './generated/tape.ts';
import { instantiate, reserve } from './instantiate.ts';

/** See src/kernel/assembly/tape.entry.ts. */
interface Exports {
  heapStart(): number;
  writeTape(text: number, length: number, isEnd: boolean, tape: number, firstByte: number, firstToken: number): number;
  bytesRead: { value: number };
  isTidy: { value: number };
}

/** The kernel reads and writes a little past the ends. */
const SLACK = 256;
/** WebAssembly memory never shrinks, so an instance that a large value has swollen past this is let go. */
const MOST_KEPT_BYTES = 16 * 2 ** 20;
/** An instance can address no more. Of that, only what is used takes up memory. */
const MOST_BYTES = 2 ** 32 - 2 ** 16;

let kept: (Exports & { memory: WebAssembly.Memory }) | undefined;

/** The tokens of the whole values between two offsets. They hold until the next call. */
export function writeTape(bytes: Uint8Array, start: number, end: number, firstToken: number) {
  const kernel = kept ?? instantiate<Exports>(binary);
  const text = kernel.heapStart();
  const tape = (text + end - start + SLACK) & ~7;
  // At worst each byte is a bracket, which takes two integers.
  const needed = Math.min(tape + 8 * (end - start) + SLACK, MOST_BYTES);
  reserve(kernel.memory, needed);
  kept = needed <= MOST_KEPT_BYTES ? kernel : undefined;
  const { buffer } = kernel.memory;
  new Uint8Array(buffer).set(bytes.subarray(start, end), text);
  const count = kernel.writeTape(text, end - start, end === bytes.length, tape, start, firstToken);
  return {
    tokens: new Int32Array(buffer, tape, count),
    end: start + kernel.bytesRead.value,
    isTidy: !!kernel.isTidy.value,
  };
}
