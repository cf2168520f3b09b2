import { BACKSLASH, CARRIAGE_RETURN, COMMA, LINE_FEED, SPACE } from '../../../kernel/assembly/scan/bytes.ts';
import type { CallContext } from '../../../pool/types.ts';
import { readSpan } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import {
  BLANK,
  COMMENT,
  DAMAGE,
  type DamageHints,
  type Foothold,
  JOINED,
  type Layout,
  PUNCTUATION,
  type TextPage,
} from '../shared/text-page.ts';
import { layOut, type StyledText } from './lay-out.ts';
import { depthChangeOf, Lexer } from './lexer.ts';

const SKIM_BYTES = 2 ** 20;
/** More than an escape or a character takes. */
const MARGIN_BYTES = 8;

interface PageRequest {
  readonly source: Source;
  /** Left out if it is the source. */
  readonly written?: Source;
  /** How much of the text there is to show. */
  readonly size: number;
  readonly page: number;
  readonly pageBytes: number;
  /** At or before the page's share of the text. */
  readonly foothold: Foothold;
  readonly damage: DamageHints;
  readonly layout: Layout;
}

/** Whether a backslash escapes the byte at `offset`, which is in a string: whether an odd number stand before it. */
async function isEscaped(source: Source, offset: number, signal: AbortSignal): Promise<boolean> {
  for (let end = offset, length = MARGIN_BYTES; ; end -= length, length = SKIM_BYTES) {
    signal.throwIfAborted();
    const start = Math.max(0, end - length);
    const other = (await readSpan(source, { start, end })).findLastIndex((byte) => byte !== BACKSLASH);
    if (other >= 0 || start === 0) return (offset - (start + other + 1)) % 2 === 1;
  }
}

/** A lexer that has read all before `offset`. */
async function lexerAt(source: Source, offset: number, foothold: Foothold, signal: AbortSignal): Promise<Lexer> {
  const lexer = new Lexer(foothold.depth, foothold.isInString);
  const from = foothold.offset - Number(foothold.isInString && (await isEscaped(source, foothold.offset, signal)));
  for (let start = from; start < offset; start += SKIM_BYTES) {
    signal.throwIfAborted();
    lexer.style(await readSpan(source, { start, end: Math.min(offset, start + SKIM_BYTES) }));
  }
  return lexer;
}

/** Restyles each stretch that the source has blanked, with the spaces inside it. */
function styleLeftOut({ bytes, styles, origin }: StyledText, read: Uint8Array, damage: DamageHints): void {
  const isLeftOut = (at: number) => bytes[at] !== read[at] && bytes[at] !== CARRIAGE_RETURN;
  const ending = Math.min(bytes.length, Math.max(0, damage.endingStart - origin));
  for (let start = 0; start < ending; start++) {
    if (!isLeftOut(start)) continue;
    let [end, next] = [start + 1, start + 1];
    for (; next < ending && (read[next] ?? 0) <= SPACE; next++) if (isLeftOut(next)) end = next + 1;
    const touches = (offset: number) => offset >= origin + start && offset <= origin + next;
    styles.fill(origin + end > damage.from || damage.offsets.some(touches) ? DAMAGE : COMMENT, start, end);
    start = next;
  }
  styles.fill(DAMAGE, ending);
}

/** Where the page starts whose share of the text starts at `from`. It depends on that share alone. */
function cutAfter({ bytes, styles }: StyledText, from: number, { pageBytes, layout }: PageRequest): number {
  const share = bytes.subarray(from, from + pageBytes);
  const after = (at: number) => (at < 0 ? undefined : from + at + 1);
  const line = after(share.indexOf(LINE_FEED));
  const comma = after(share.findIndex((byte, at) => byte === COMMA && styles[from + at] === PUNCTUATION));
  const end = bytes.length <= from + pageBytes ? bytes.length : undefined;
  const cut = layout.isFormatted ? (comma ?? end ?? line) : (line ?? end ?? comma);
  if (cut !== undefined) return cut;
  const isInside = (at: number) => ((bytes[at] ?? 0) & 0xc0) === 0x80 || ((styles[at] ?? BLANK) & JOINED) !== 0;
  let forced = from;
  while (forced < from + MARGIN_BYTES && isInside(forced)) forced++;
  return forced;
}

export async function readTextPage(request: PageRequest, { signal }: CallContext): Promise<TextPage> {
  const { source, written, size, page, pageBytes, foothold, damage, layout } = request;
  const origin = page * pageBytes;
  // The page ends somewhere in the next one's share. One more byte tells whether the text ends there too.
  const span = { start: origin, end: Math.min(size, origin + 2 * pageBytes + 1) };
  const [lexer, read, asWritten] = await Promise.all([
    lexerAt(source, origin, foothold, signal),
    readSpan(source, span),
    written && readSpan(written, span),
  ]);
  let { depth } = lexer;
  const bytes = asWritten ?? read;
  const text = { origin, bytes, styles: new Uint8Array(bytes.length) };
  text.styles.set(lexer.style(read.subarray(0, bytes.length)));
  if (asWritten) styleLeftOut(text, read, damage);

  const start = page === 0 ? 0 : cutAfter(text, 0, request);
  const end = cutAfter(text, pageBytes, request);
  for (let at = 0; at < start; at++) if (text.styles[at] === PUNCTUATION) depth += depthChangeOf(bytes[at] ?? 0);
  return layOut(text, { start, end, depth, endsText: origin + end === size }, layout);
}
