import { rewritePrefixes } from '../../kernel/prefix-rewriter.ts';
import type { PrefixedSource, Source, Span } from './source.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** Fills `target` from `offset` on, by rewriting once more the blocks that hold it. */
export async function readPrefixed(
  { base, baseOffsets, offsets }: PrefixedSource,
  offset: number,
  target: Bytes,
  readSpan: (source: Source, span: Span) => Promise<Bytes>,
): Promise<void> {
  const first = offsets.findLastIndex((at) => at <= offset);
  const last = offsets.findIndex((at) => at >= offset + target.length);
  const [start = 0, ...ends] = baseOffsets.subarray(first, last + 1);
  const bytes = await readSpan(base, { start, end: ends.at(-1) ?? start });
  let read = 0;
  let written = (offsets[first] ?? 0) - offset;
  for (const end of ends) {
    while (read < end - start) {
      const block = rewritePrefixes(bytes.subarray(read, end - start), true);
      const wanted = block.output.subarray(Math.max(0, -written), Math.max(0, target.length - written));
      if (wanted.length > 0) target.set(wanted, Math.max(0, written));
      read += block.read;
      written += block.output.length;
    }
  }
}
