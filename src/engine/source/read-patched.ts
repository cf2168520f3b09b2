import { LINE_FEED, SPACE } from '../../kernel/assembly/scan/bytes.ts';
import type { PatchedSource, Source, Span } from './source.ts';

type Bytes = Uint8Array<ArrayBuffer>;

function blank(bytes: Bytes, at: number): void {
  if (bytes[at] !== LINE_FEED) bytes[at] = SPACE;
}

/** Blanks the bytes whose bits are set. The lowest bit of `bits` stands for `bytes[first]`, which may lie before 0. */
function blankMasked(bytes: Bytes, first: number, bits: Bytes): void {
  for (let position = 0; position < bits.length; position++) {
    for (let rest = bits[position] ?? 0; rest !== 0; rest &= rest - 1) {
      const at = first + 8 * position + 31 - Math.clz32(rest & -rest);
      if (at >= 0 && at < bytes.length) blank(bytes, at);
    }
  }
}

/** Fills `target` from `offset` on. `readBase` fills the part of it that comes from the base. */
export async function readPatched(
  { size, patch: { blanks, masks, ending } }: PatchedSource,
  offset: number,
  target: Bytes,
  readBase: (part: Bytes) => Promise<void>,
  readSpan: (source: Source, span: Span) => Promise<Bytes>,
): Promise<void> {
  const endingAt = size - ending.length - offset;
  const part = target.subarray(0, Math.max(0, endingAt));
  if (part.length > 0) await readBase(part);

  for (const { start, end } of blanks) {
    for (let at = Math.max(0, start - offset), to = Math.min(part.length, end - offset); at < to; at++) blank(part, at);
  }
  for (const { start, bits } of masks) {
    const from = Math.max(0, Math.floor((offset - start) / 8));
    const to = Math.min(bits.size, Math.ceil((offset + part.length - start) / 8));
    if (from < to) blankMasked(part, start + 8 * from - offset, await readSpan(bits, { start: from, end: to }));
  }
  for (let at = part.length; at < target.length; at++) target[at] = ending.charCodeAt(at - endingAt);
}
