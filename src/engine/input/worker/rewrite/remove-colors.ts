import { BACKSLASH, CLOSE_BRACKET, LINE_FEED, OPEN_BRACKET } from '../../../../kernel/assembly/scan/bytes.ts';
import { EditedText } from '../text/edited-text.ts';
import type { Rewriter } from '../text/rewriter.ts';

const ESCAPE = 0x1b;
const BELL = 0x07;
const LONGEST_CODE = 4096;

/** The end of the terminal's code that starts here (ECMA-48), or `start` if none does. */
function codeEnd(bytes: Uint8Array, start: number): number {
  const limit = Math.min(bytes.length, start + LONGEST_CODE);
  const kind = bytes[start + 1];
  if (kind === CLOSE_BRACKET) {
    // A title or a link.
    for (let at = start + 2; at < limit && bytes[at] !== LINE_FEED; at++) {
      if (bytes[at] === BELL || (bytes[at] === BACKSLASH && bytes[at - 1] === ESCAPE)) return at + 1;
    }
    return start;
  }
  const isControl = kind === OPEN_BRACKET;
  const firstFinal = isControl ? 0x40 : 0x30;
  for (let at = start + (isControl ? 2 : 1); at < limit; at++) {
    const byte = bytes[at] as number;
    if (byte < 0x20 || byte > 0x7e) break;
    if (byte >= firstFinal) return at + 1;
  }
  return start;
}

/** JSON has no raw escape character, even in a string, so the codes are taken out wherever they stand. */
export const removeColors: Rewriter = (input, { isLast, isTraced }) => {
  const text = new EditedText(input, isTraced);
  for (let at = 0; at < input.length; at++) {
    if (input[at] !== ESCAPE) continue;
    const end = codeEnd(input, at);
    if (end === at && !isLast && at + LONGEST_CODE > input.length) return text.finish(at);
    if (end === at) continue;
    text.replace(at, end, '');
    at = end - 1;
  }
  return text.finish(input.length);
};
