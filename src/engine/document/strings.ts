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

/** Drops the first half of a surrogate pair from the end of a text that has been cut. */
export function withoutSplitPair(text: string): string {
  return /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(0, -1) : text;
}
