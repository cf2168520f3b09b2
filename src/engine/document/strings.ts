const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decodeText(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** Decodes the first bytes of a longer text, leaving out a character that the cut has split. */
export function decodeHead(bytes: Uint8Array): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes, { stream: true });
}

/** From a JSON string, quotes included, to its value. */
export function unescapeString(literal: string): string {
  return literal.includes('\\') ? JSON.parse(literal) : literal.slice(1, literal.lastIndexOf('"'));
}

/** What stands between a JSON string's quotes, if that is not simply its value. */
export function writtenText(literal: string): string | undefined {
  return literal.includes('\\') ? literal.slice(1, literal.lastIndexOf('"')) : undefined;
}

/** Matches every escape, so as to keep in step, and captures those that are whole and do not start a pair that is cut. */
const ESCAPE = /\\ud[89ab]..(?:\\(?:u.{0,3})?)?$|(\\u.{4}|\\[^u])|\\.*/gi;

/** Drops an escape, or a pair of them, that the end of some JSON text has cut. */
export function withoutSplitEscape(json: string): string {
  return json.replace(ESCAPE, '$1');
}

/** Drops the first half of a surrogate pair from the end of a text that has been cut. */
export function withoutSplitPair(text: string): string {
  return /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(0, -1) : text;
}
