/** A line with more text before its record is taken for plain text. */
export const LONGEST_PREFIX = 65536;
/** The most that rewriting adds to a line: an escape for each byte of its prefix, and the key. */
export const MOST_ESCAPE_BYTES = 6 * LONGEST_PREFIX + 64;

export const MOST_ANCHORS = 16384;
export const ANCHOR_BYTES = 8;
export const PLAIN_LINE_INTS = 3;
