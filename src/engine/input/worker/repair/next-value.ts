import * as Byte from '../../../../kernel/assembly/scan/bytes.ts';
import type { ByteWindow } from '../../../source/byte-window.ts';

/** After one of these, a bracket opens a value inside another. */
const CONTINUATIONS = [Byte.COMMA, Byte.COLON, Byte.OPEN_BRACKET];

/**
 * Finds where the next top-level value starts after damage in pretty-printed text: at a bracket in the first column
 * that continues nothing. With `afterClosing`, the matching bracket must stand before it, in the first column too.
 * Returns `to` if there is none.
 */
export function findNextValue(window: ByteWindow, from: number, to: number, afterClosing: boolean): Promise<number> {
  let isFirstColumn = false;
  let last = 0;
  let lastWasFirstColumn = false;
  return window.search(from, to, (part) => {
    for (let at = 0; at < part.length; at++) {
      const byte = part[at] ?? 0;
      if (isFirstColumn && (byte === Byte.OPEN_BRACE || byte === Byte.OPEN_BRACKET)) {
        // In ASCII each closing bracket stands two after its opening one.
        if (afterClosing ? lastWasFirstColumn && last === byte + 2 : !CONTINUATIONS.includes(last)) return at;
      }
      if (byte > Byte.SPACE) {
        last = byte;
        lastWasFirstColumn = isFirstColumn;
      }
      isFirstColumn = byte === Byte.LINE_FEED;
    }
    return -1;
  });
}
