import { COMMA, LINE_FEED, SPACE } from '../../../../kernel/assembly/scan/bytes.ts';
import type { ByteWindow } from '../../../source/byte-window.ts';

/** What a line shows of the layout around it. */
export interface Line {
  readonly start: number;
  /** Of its line feed, or of the source. */
  readonly end: number;
  readonly indent: number;
  /** The offset of `first`. */
  readonly textStart: number;
  /** Its first character, and its last before any comma. Both are empty if it is blank. */
  readonly first: string;
  readonly last: string;
}

/** Zeros that stand before the text are not counted as its indentation. */
export async function lineAt(window: ByteWindow, start: number): Promise<Line> {
  const line = { indent: 0, textStart: start, first: '', last: '' };
  let offset = start;
  const end = await window.search(start, window.source.size, (part) => {
    for (let at = 0; at < part.length; at++) {
      const byte = part[at] as number;
      if (byte === LINE_FEED) return at;
      if (byte <= SPACE) {
        if (!line.first) line.indent = byte === 0 ? 0 : line.indent + 1;
        continue;
      }
      if (!line.first) Object.assign(line, { first: String.fromCharCode(byte), textStart: offset + at });
      if (byte !== COMMA) line.last = String.fromCharCode(byte);
    }
    offset += part.length;
    return -1;
  });
  return { ...line, start, end };
}
