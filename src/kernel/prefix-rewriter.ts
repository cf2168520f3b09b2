import { MOST_ESCAPE_BYTES, PLAIN_LINE_INTS } from './assembly/prefix/codes.ts';
import { PADDING } from './assembly/scan/codes.ts';
import { binary } from './generated/prefix.ts';
import { inputArea, type KernelMemory } from './input-area.ts';
import { instantiate, reserve } from './instantiate.ts';

type Variable = { readonly value: number };

/** The exports of assembly/prefix.entry.ts, which describes them. */
interface Exports extends KernelMemory {
  rewrite(start: number, end: number, isLast: boolean, scratch: number, output: number, room: number): number;
  ANCHORS: Variable;
  anchorCount: Variable;
  PLAIN_LINES: Variable;
  plainLineCount: Variable;
  lineFeeds: Variable;
  outputEnd: Variable;
}

const MOST_KEPT_BYTES = 2 ** 25;

let instance: Exports | undefined;

/** Moves the text before each line's record into it. The result holds until the next call. */
export function rewritePrefixes(text: Uint8Array, isLast: boolean) {
  const kernel = instance ?? instantiate<Exports>(binary);
  const { address, bytes, output: scratch } = inputArea(kernel, text.length);
  bytes.set(text);
  const output = scratch + text.length + PADDING;
  const room = Math.ceil(1.25 * text.length) + MOST_ESCAPE_BYTES;
  reserve(kernel.memory, output + room + PADDING);
  const { buffer } = kernel.memory;
  instance = buffer.byteLength > MOST_KEPT_BYTES ? undefined : kernel;
  return {
    read: kernel.rewrite(address, address + text.length, isLast, scratch, output, room) - address,
    output: new Uint8Array(buffer, output, kernel.outputEnd.value - output),
    anchors: new Uint32Array(buffer, kernel.ANCHORS.value, 2 * kernel.anchorCount.value),
    plainLines: new Uint32Array(buffer, kernel.PLAIN_LINES.value, PLAIN_LINE_INTS * kernel.plainLineCount.value),
    lineFeeds: kernel.lineFeeds.value,
  };
}
