import { decodeText } from '../document/strings.ts';
import type { Content, Splice } from '../edit/change.ts';
import type { Span } from '../source/source.ts';

/** No JSON text has this character as it is. */
const MARK = '\x01';
const MARK_BYTE = MARK.charCodeAt(0);

/** A stretch with splices made in it. */
export function contentOf(span: Span, splices: readonly Splice[]): Content[] {
  const parts: Content[] = [];
  let offset = span.start;
  for (const { start, end, content = [] } of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    parts.push({ start: offset, end: start });
    for (const part of content) parts.push(part);
    offset = end;
  }
  parts.push({ start: offset, end: span.end });
  return parts;
}

/**
 * Values that move by address. While the text around one is laid out, a short string stands in for it, so its size
 * does not matter, nor how deep in new text it lands.
 */
export class MovedValues {
  readonly #contents: Content[][] = [];

  standInFor(content: Content[]): string {
    return `"${MARK}${this.#contents.push(content) - 1}${MARK}"`;
  }

  /** With the values in the place of their stand-ins. */
  fillIn(splice: Splice): Splice {
    if (this.#contents.length === 0 || !splice.content) return splice;
    const content: Content[] = [];
    for (const part of splice.content) this.#add(part, content);
    return { ...splice, content };
  }

  #add(part: Content, to: Content[]): void {
    const text = part instanceof Uint8Array && part.includes(MARK_BYTE) ? decodeText(part) : part;
    if (typeof text !== 'string') return void to.push(text);
    for (const [at, between] of text.split(new RegExp(`"${MARK}(\\d+)${MARK}"`)).entries()) {
      if (at % 2 === 0) to.push(between);
      else for (const inner of this.#contents[Number(between)] ?? []) this.#add(inner, to);
    }
  }
}
