import { BACKSLASH } from '../../../kernel/assembly/scan/bytes.ts';
import { decodeText, unescapeString } from '../../document/strings.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';

/** The longest spelling of one character: a surrogate pair as two escapes. */
const CHARACTER_BYTES = 12;
const BACKSLASH_RUN_BYTES = 2 ** 16;
/** One character, in bytes read as Latin-1. */
const CHARACTER = /\\ud[89ab]..\\ud[c-f]..|\\u....|\\.|.[\x80-\xbf]{0,3}/gis;

async function backslashesBefore(source: Source, offset: number): Promise<number> {
  for (let end = offset; ; end -= BACKSLASH_RUN_BYTES) {
    const start = Math.max(0, end - BACKSLASH_RUN_BYTES);
    const other = (await readSpan(source, { start, end })).findLastIndex((byte) => byte !== BACKSLASH);
    if (other >= 0 || start === 0) return offset - (start + other + 1);
  }
}

/** The first offset from `offset` on at which a character of the string's content starts. */
async function characterBoundary(source: Source, content: Span, offset: number): Promise<number> {
  if (offset <= content.start) return content.start;
  if (offset >= content.end) return content.end;
  const near = Math.max(content.start, offset - CHARACTER_BYTES);
  const start = near - ((await backslashesBefore(source, near)) % 2);
  const bytes = await readSpan(source, { start, end: Math.min(content.end, offset + CHARACTER_BYTES) });
  const starts = [...String.fromCharCode(...bytes).matchAll(CHARACTER)].map(({ index }) => start + index);
  return starts.find((boundary) => boundary >= offset) ?? start + bytes.length;
}

/** The characters of a string value that begin within `part`, unescaped. Parts that adjoin join exactly. */
export async function readStringPart({ source, value, part }: { source: Source; value: Span; part: Span }) {
  const content = { start: value.start + 1, end: value.end - 1 };
  const start = await characterBoundary(source, content, part.start);
  const end = await characterBoundary(source, content, part.end);
  return unescapeString(`"${decodeText(await readSpan(source, { start, end }))}"`);
}

/** A string value of any size, unescaped, a part at a time. */
export async function* stringParts(source: Source, value: Span, partBytes: number, signal: AbortSignal) {
  for (let start = value.start; start < value.end; start += partBytes) {
    signal.throwIfAborted();
    const end = Math.min(start + partBytes, value.end);
    yield { text: await readStringPart({ source, value, part: { start, end } }), isLast: end === value.end };
  }
}
