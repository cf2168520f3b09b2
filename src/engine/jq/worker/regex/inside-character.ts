// After an empty match jq 1.8.2 moves on by a byte, not a character. So it can find more empty matches inside a
// character, which it reports after it: `"é" | gsub(""; "-")` is "-é--".
import { after, type Match, type Searcher } from './searcher.ts';

/** How much of what follows a lookahead gets to see. */
const CONTEXT = 32;

/** The bytes of UTF-8 after the first, each as the character that Oniguruma takes it for. */
function trailingBytes(code: number): string {
  const shifts = code < 0x800 ? [0] : code < 0x10000 ? [6, 0] : [12, 6, 0];
  return String.fromCharCode(...shifts.map((shift) => 0x80 | ((code >> shift) & 0x3f)));
}

/** The empty matches inside the character at `at`, which is beyond ASCII. Others would be broken text, and are left out. */
export function matchesInside(text: string, at: number, searcher: Searcher): Match[] {
  const end = after(text, at);
  const char = text.slice(at, end);
  const place = { start: end, end };
  const matches: Match[] = [];
  for (let bytes = trailingBytes(text.codePointAt(at) as number); bytes; bytes = bytes.slice(1)) {
    const match = searcher.search(char + bytes + text.slice(end, end + CONTEXT), char.length);
    if (match?.end === char.length) matches.push({ ...place, groups: match.groups.map((group) => group && place) });
  }
  return matches;
}
