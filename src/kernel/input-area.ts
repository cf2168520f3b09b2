import { SPACE } from './assembly/scan/bytes.ts';
import { PADDING } from './assembly/scan/codes.ts';
import { reserve } from './instantiate.ts';

export interface KernelMemory {
  memory: WebAssembly.Memory;
  FREE_MEMORY: { value: number };
}

export interface InputArea {
  /** Where the input starts in the kernel's memory. */
  readonly address: number;
  /** Fill this before anything grows the memory. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The first free address after the input, aligned. */
  readonly output: number;
}

const alignUp = (address: number) => Math.ceil(address / 64) * 64;

/** Makes room for a kernel's input, between the paddings of white space that its loops may read. */
export function inputArea({ memory, FREE_MEMORY }: KernelMemory, length: number): InputArea {
  const address = alignUp(FREE_MEMORY.value + PADDING);
  const output = alignUp(address + length + PADDING);
  reserve(memory, output);
  const all = new Uint8Array(memory.buffer);
  all.fill(SPACE, address - PADDING, address).fill(SPACE, address + length, output);
  return { address, bytes: all.subarray(address, address + length), output };
}
