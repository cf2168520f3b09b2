import { LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';

/** jq's statuses for `--exit-status`. */
export const JQ_EXIT = { truthy: 0, falsy: 1, syntax: 3, nothing: 4, failed: 5 } as const;

/** Only `false` and `null` start with these. */
const FALSY_STARTS = [...Buffer.from('fn')];

/** Watches JSON Lines go by, to give the status that the last of them makes. */
export class LastResult {
  status: number = JQ_EXIT.nothing;

  async *watch<Chunk extends Uint8Array>(lines: AsyncIterable<Chunk>): AsyncGenerator<Chunk, void, undefined> {
    let isAtLineStart = true;
    for await (const chunk of lines) {
      if (chunk.length === 0) continue;
      const start = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length - 1).lastIndexOf(LINE_FEED) + 1;
      if (start > 0 || isAtLineStart) {
        this.status = FALSY_STARTS.includes(chunk[start] as number) ? JQ_EXIT.falsy : JQ_EXIT.truthy;
      }
      isAtLineStart = chunk.at(-1) === LINE_FEED;
      yield chunk;
    }
  }
}
