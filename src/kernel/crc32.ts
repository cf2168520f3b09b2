import { binary } from './generated/crc32.ts';
import { instantiate } from './instantiate.ts';

interface Exports {
  INPUT: { readonly value: number };
  CAPACITY: { readonly value: number };
  crc32(length: number, previous: number): number;
}

let instance: { kernel: Exports; input: Uint8Array } | undefined;

function start() {
  const kernel = instantiate<Exports>(binary);
  return { kernel, input: new Uint8Array(kernel.memory.buffer, kernel.INPUT.value, kernel.CAPACITY.value) };
}

/** The CRC-32 of gzip, zip and xz. Pass the last result to go on from it. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  instance ??= start();
  const { kernel, input } = instance;
  let crc = previous;
  for (let at = 0; at < bytes.length; at += input.length) {
    const part = bytes.subarray(at, at + input.length);
    input.set(part);
    crc = kernel.crc32(part.length, crc);
  }
  return crc >>> 0;
}
