import type { JsonDocument, ReadOptions } from '../document/json-document.ts';
import { LIMITS, LimitError, mebibytes } from '../document/limits.ts';
import { type Span, sizeOf } from '../source/source.ts';
import type { EditedDocument } from './edited-document.ts';

/** What stands between two children, or between a child and a bracket. */
export interface Gap extends Span {
  /** As it was written, with one character for each byte. */
  readonly text: string;
  /** Where the first comment or damage starts, if there is any. */
  readonly remark?: number;
  /** Where the comma is. It may be a trailing one, which the engine does not see. */
  readonly comma?: number;
  readonly isDamaged: boolean;
}

/** Record separators and byte-order marks are white space here. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const NOT_BLAND = /[^ \t\r\n,\x1eï»¿]/;
const COMMENT = /\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/gs;

/** Whether there is nothing but white space and commas between any two values. */
export function hasPlainGaps({ source, root }: JsonDocument): boolean {
  if (source.kind !== 'patched') return true;
  const { masks, blanks } = source.patch;
  return masks.length === 0 && blanks.every(({ start, end }) => start === 0 || end <= root.start || start >= root.end);
}

function gapOf({ start, end }: Span, text: string): Gap {
  const bare = text.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const placeOf = (at: number) => (at < 0 ? undefined : start + at);
  const isDamaged = NOT_BLAND.test(bare) || bare.indexOf(',') !== bare.lastIndexOf(',');
  return { start, end, text, remark: placeOf(text.search(NOT_BLAND)), comma: placeOf(bare.indexOf(',')), isDamaged };
}

export async function readGaps(
  document: EditedDocument,
  spans: readonly Span[],
  options?: ReadOptions,
): Promise<Gap[]> {
  if (spans.some((span) => sizeOf(span) > LIMITS.editBytes)) {
    throw new LimitError(`Over ${mebibytes(LIMITS.editBytes)} of comments or damage stand here. Nothing was changed.`);
  }
  const texts = await readWritten(document, spans, options);
  return spans.map((span, at) => gapOf(span, texts[at] ?? ''));
}

/** Short stretches as they were written, with one character for each byte. */
export async function readWritten(document: EditedDocument, spans: readonly Span[], { signal }: ReadOptions = {}) {
  const { engine, written: source, endingStart = source.size } = document;
  const clipped = spans.map(({ start, end }) => ({ start: Math.max(0, start), end: Math.min(end, endingStart) }));
  if (spans.length === 0) return [];
  return engine.call('readStretches', { source, spans: clipped }, { signal, priority: 'user-blocking' });
}
