/** How text is cut into rows. */
export interface Layout {
  /** Puts each member and item on a row of its own, whatever white space the text has. */
  readonly isFormatted: boolean;
  /** A row that would be wider goes on in the next. */
  readonly columns: number;
}

/** What a character is part of. A `comment` is anything that is left out of the document, but is no damage. */
export const INKS = ['space', 'punctuation', 'key', 'string', 'number', 'literal', 'comment', 'damage'] as const;
export type Ink = (typeof INKS)[number];

// A style is a position in `INKS`, and any of the flags below.
export const [BLANK, PUNCTUATION, KEY, STRING, NUMBER, LITERAL, COMMENT, DAMAGE] = [0, 1, 2, 3, 4, 5, 6, 7];
export const INK_BITS = 7;
/** No row starts here and no caret stops here, as within an escape. */
export const JOINED = 8;
/** The quote that opens a string. */
export const OPENS = 16;
/** Part of the escape that stands for a character which would hide or reorder text. */
export const HIDDEN = 32;
/** The space that stands for the end of a line, or of the text. */
export const LINE_END = 64;

/**
 * Some rows of a text. Page `n` starts at the first good place after `n` times the page size, and so can be laid out
 * without those before it. It has no rows if the page before has taken all that was left.
 */
export interface TextPage {
  readonly start: number;
  readonly end: number;
  /** The rows as they are shown, back to back. The next two have a number for each of its UTF-16 units. */
  readonly text: string;
  readonly styles: Uint8Array;
  /** Of the character's first byte, from `start`. They never fall. */
  readonly offsets: Uint32Array;
  /** Where each row starts in `text`, and where the last ends. */
  readonly rowStarts: Uint32Array;
  /** In columns. */
  readonly indents: Uint16Array;
  /** The line breaks between `start` and each row. */
  readonly lines: Uint32Array;
  /** Whether the first row is the first of its line. */
  readonly startsLine: boolean;
  /** The columns of the widest row. */
  readonly width: number;
}

/** A place where it is known what the text is in the middle of. */
export interface Foothold {
  readonly offset: number;
  /** How many containers are open. */
  readonly depth: number;
  /** Set if it is inside a string. It may be inside an escape too. */
  readonly isInString: boolean;
}

/** Tells damage from comments, as both are blanked. */
export interface DamageHints {
  /** Left-out text that touches one of these is damage. */
  readonly offsets: readonly number[];
  /** So is all left-out text from here on. */
  readonly from: number;
  /** Where the damaged end of a cut-off text starts. */
  readonly endingStart: number;
}
