import type { NoticeKind } from '../document/findings.ts';

/** Those that are always told in the same words. */
export const NOTICES = {
  'byte-order-mark': 'A byte-order mark is ignored.',
  'record-separator': 'Record separators (RFC 7464) are read as line breaks.',
  wrapper: 'The JavaScript or code fence around the JSON is ignored.',
  'http-headers': 'The HTTP headers before the JSON are ignored.',
  comment: 'Comments are not JSON, and are ignored.',
  'trailing-comma': 'Trailing commas are not JSON, and are ignored.',
  'non-finite': 'NaN and Infinity are not JSON, and are read as numbers.',
  colors: 'A terminal’s colour codes are ignored.',
  prefixes: 'The text before the JSON on each line is kept as the field “@prefix”.',
  json5: 'Single quotes, bare keys and the like are not JSON, and are read as JSON5.',
  python: 'Values that Python printed are read as JSON: None is null, and a tuple is an array.',
  'mongo-shell': 'Values from the MongoDB shell, such as ObjectId(…), are read as Extended JSON.',
  'escaped-bytes': 'Letters look wrongly encoded: UTF-8 was escaped byte by byte, so that “é” reads as “Ã©”.',
} as const satisfies Partial<Record<NoticeKind, string>>;

export type PlainNotice = keyof typeof NOTICES;
