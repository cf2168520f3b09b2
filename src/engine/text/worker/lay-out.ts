import { visible } from '../../../common/visible-text.ts';
import { CARRIAGE_RETURN, COLON, COMMA, LINE_FEED, TAB } from '../../../kernel/assembly/scan/bytes.ts';
import { decodeText } from '../../document/strings.ts';
import type { Span } from '../../source/source.ts';
import {
  BLANK,
  COMMENT,
  HIDDEN,
  INK_BITS,
  JOINED,
  type Layout,
  LINE_END,
  OPENS,
  PUNCTUATION,
  type TextPage,
} from '../shared/text-page.ts';
import { depthChangeOf } from './lexer.ts';
import { RowWriter } from './row-writer.ts';

const INDENT_COLUMNS = 2;
const MOST_INDENT_COLUMNS = 200;
const DELETE = 0x7f;

/** Some bytes of a text, from `origin` on, each with its style. */
export interface StyledText {
  readonly origin: number;
  readonly bytes: Uint8Array;
  readonly styles: Uint8Array;
}

/** The part of a `StyledText` that makes a page. */
interface Part extends Span {
  readonly depth: number;
  readonly endsText: boolean;
}

/** The character that starts at a byte over 127, and its length. A byte that is not UTF-8 is one of its own. */
function characterAt(bytes: Uint8Array, at: number): [character: string, length: number] {
  const length = Math.clz32(~(bytes[at] ?? 0) << 24);
  const character = decodeText(bytes.subarray(at, at + length));
  const isWhole = length > 1 && (!character.includes('\ufffd') || (bytes[at] === 0xef && bytes[at + 2] === 0xbd));
  return isWhole && [...character].length === 1 ? [character, length] : ['\ufffd', 1];
}

/** Writes the characters of a text, with an escape for each that would hide or reorder others. */
class CharacterWriter {
  readonly #text: StyledText;
  readonly #rows: RowWriter;
  /** Whether a character is hidden can depend on its neighbours. */
  #before = ' ';

  constructor(text: StyledText, rows: RowWriter) {
    this.#text = text;
    this.#rows = rows;
  }

  /** Returns how many bytes it took. */
  write(at: number): number {
    const { bytes, styles, origin } = this.#text;
    const [byte, style] = [bytes[at] ?? 0, styles[at] ?? BLANK];
    if ((byte >= 0x20 && byte < DELETE) || byte === TAB) {
      this.#rows.add(String.fromCharCode(byte), style, origin + at);
      this.#before = ' ';
      return 1;
    }
    const [character, length] = byte > DELETE ? characterAt(bytes, at) : [String.fromCharCode(byte), 1];
    const after = character === '\ufe0f' ? characterAt(bytes, at + length)[0] : '';
    const isHidden = !visible(this.#before + character + after).startsWith(this.#before + character);
    if (isHidden) this.#rows.add(visible(` ${character}`).slice(1), style | HIDDEN, origin + at);
    else this.#rows.add(character, style, origin + at);
    this.#before = isHidden ? ' ' : character;
    return length;
  }
}

const lineEndAt = (bytes: Uint8Array, at: number) =>
  bytes[at] === LINE_FEED ? 1 : bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED ? 2 : 0;

function writeLines(text: StyledText, { start, end }: Part, rows: RowWriter): void {
  const characters = new CharacterWriter(text, rows);
  for (let at = start; at < end; ) {
    const lineEnd = lineEndAt(text.bytes, at);
    if (lineEnd > 0) {
      rows.add(' ', LINE_END, text.origin + at);
      rows.breakRow(0);
      rows.countLine();
    }
    at += lineEnd || characters.write(at);
  }
}

function writeFormatted(text: StyledText, { start, end, depth }: Part, rows: RowWriter, columns: number): void {
  const { bytes, styles, origin } = text;
  const characters = new CharacterWriter(text, rows);
  const mostIndent = Math.min(MOST_INDENT_COLUMNS, Math.floor(columns / 2));
  let [level, breaks, isAfterOpening, lastInk] = [depth, true, false, BLANK];
  for (let at = start; at < end; ) {
    const [byte, style] = [bytes[at] ?? 0, styles[at] ?? BLANK];
    const [ink, lineEnd] = [style & INK_BITS, lineEndAt(bytes, at)];
    if (lineEnd > 0) rows.countLine();
    if (lineEnd > 0 || ink === BLANK) {
      breaks ||= level === 0 || (lineEnd > 0 && lastInk >= COMMENT);
      at += lineEnd || 1;
      continue;
    }
    const change = ink === PUNCTUATION ? depthChangeOf(byte) : 0;
    if (change < 0) [level, breaks] = [level - 1, !isAfterOpening];
    // Top-level values need nothing between them.
    else breaks ||= level === 0 && (ink !== lastInk || change > 0 || (style & OPENS) !== 0);
    if (breaks) rows.breakRow(Math.max(0, Math.min(level * INDENT_COLUMNS, mostIndent)));
    const length = characters.write(at);
    if (ink === PUNCTUATION && byte === COLON) rows.add(' ', BLANK | JOINED, origin + at);
    isAfterOpening = change > 0;
    if (isAfterOpening) level++;
    breaks = isAfterOpening || (ink === PUNCTUATION && byte === COMMA);
    lastInk = ink;
    at += length;
  }
}

export function layOut(text: StyledText, part: Part, { isFormatted, columns }: Layout): TextPage {
  const { bytes, origin } = text;
  const [start, end] = [origin + part.start, origin + part.end];
  const rows = new RowWriter(start, columns, start === 0 || bytes[part.start - 1] === LINE_FEED);
  if (isFormatted) writeFormatted(text, part, rows, columns);
  else writeLines(text, part, rows);
  // Only an empty text has a row with nothing in it, but a page of white space needs one to be scrolled past.
  if (rows.isEmpty && (start < end || end === 0)) rows.add(' ', LINE_END, start);
  else if (part.endsText && rows.isInRow) rows.add(' ', LINE_END, end);
  return rows.finish(end);
}
