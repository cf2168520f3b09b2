import { spend } from '../../engine/query/shared/spent-chunks.ts';
import { LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';
import { type Layout, LayoutWriter, LOOK_AHEAD } from './layout-writer.ts';

/** Compact JSON Lines in a layout. A chunk may end anywhere, and every line that has ended is handed on at once. */
export async function* layOut(lines: AsyncIterable<Uint8Array>, layout: Layout): AsyncGenerator<Uint8Array> {
  const writer = new LayoutWriter(layout);
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of lines) {
    const input =
      held.length > 0 ? Buffer.concat([held, chunk]) : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const end = Math.max(input.length - LOOK_AHEAD, input.lastIndexOf(LINE_FEED) + 1);
    let at = 0;
    while (at < end) {
      at = writer.write(input, at, end);
      const written = writer.take();
      if (written.length > 0) yield written;
    }
    held = Buffer.from(input.subarray(at));
    spend(chunk);
  }
}
