import { BACKSLASH } from '../../../../kernel/assembly/scan/bytes.ts';
import { EditedText } from '../text/edited-text.ts';
import type { Rewriter } from '../text/rewriter.ts';

const ESCAPE_LENGTH = 6;
const LONGEST_CHARACTER = 4 * ESCAPE_LENGTH;
const BYTE_ESCAPE = /^\\u00[89a-f][\da-f]$/i;

/** The byte beyond ASCII that is escaped here, as `%c3`. */
function byteAt(input: Uint8Array, at: number): string | undefined {
  if (input[at + 1] !== 0x75) return undefined;
  const spelling = String.fromCharCode(...input.subarray(at, at + ESCAPE_LENGTH));
  return BYTE_ESCAPE.test(spelling) ? `%${spelling.slice(4)}` : undefined;
}

function characterAt(input: Uint8Array, at: number): { character: string; end: number } | undefined {
  const lead = byteAt(input, at);
  const length = ['cd', 'e', 'f'].findIndex((digits) => lead && digits.includes(lead.charAt(1).toLowerCase())) + 2;
  if (length < 2) return undefined;
  const bytes = Array.from({ length }, (_, position) => byteAt(input, at + position * ESCAPE_LENGTH) ?? '%');
  try {
    return { character: decodeURIComponent(bytes.join('')), end: at + length * ESCAPE_LENGTH };
  } catch {
    return undefined;
  }
}

/** Reads `caf\u00c3\u00a9` as `café`. Escapes that spell no character of UTF-8 stay as they are. */
export const joinEscapedBytes: Rewriter = (input, { isLast, isTraced }) => {
  const text = new EditedText(input, isTraced);
  for (let at = input.indexOf(BACKSLASH); at >= 0; ) {
    if (!isLast && at + LONGEST_CHARACTER > input.length) return text.finish(at);
    const found = characterAt(input, at);
    if (found) text.replace(at, found.end, found.character);
    at = input.indexOf(BACKSLASH, found?.end ?? at + 2);
  }
  return text.finish(input.length);
};
