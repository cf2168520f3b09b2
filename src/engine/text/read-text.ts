import type { NoticeKind } from '../document/findings.ts';
import type { JsonDocument, ReadOptions } from '../document/json-document.ts';
import { LIMITS, LimitError, mebibytes } from '../document/limits.ts';
import { type Span, sizeOf } from '../source/source.ts';
import type { DamageHints, Foothold, Layout, TextPage } from './shared/text-page.ts';
import { endingStartOf, shownSizeOf } from './text-version.ts';
import type { TextEngine } from './worker/tasks.ts';

export const PAGE_BYTES = 2 ** 15;
/** A foothold in a string lies this far before the page, so that an escape which the page starts in is seen whole. */
const ESCAPE_BYTES = 6;
const HARMLESS_BLANKS: readonly NoticeKind[] = [
  'byte-order-mark',
  'record-separator',
  'wrapper',
  'http-headers',
  'comment',
  'trailing-comma',
];

/** The index knows what any offset is inside of, however long its line or its string is. */
async function footholdFor(document: JsonDocument, offset: number, options: ReadOptions): Promise<Foothold> {
  if (offset === 0) return { offset, depth: 0, isInString: false };
  const { root } = document;
  const trail = await document.trailNear(offset, options);
  const last = trail.at(-1) ?? root;
  const at = (offset: number, isInString = false): Foothold => {
    const around = [root, ...trail].filter(({ kind, start, end, complete }) => {
      return (kind === 'array' || kind === 'object') && start < offset && (offset < end || !complete);
    });
    return { offset, depth: around.length, isInString };
  };
  if (offset <= last.start) return at(Math.min(offset, trail.at(-1)?.keyStart ?? offset));
  // What follows the last child so far may be a long string that has not ended.
  if (offset >= last.end) return at(document.complete ? offset : last.end);
  if (last.kind === 'string') return at(Math.max(last.start + 1, offset - ESCAPE_BYTES), true);
  const isScalar = last.kind === 'number' || last.kind === 'boolean' || last.kind === 'null';
  return at(isScalar || !document.complete ? last.start : offset);
}

function damageHints(document: JsonDocument, { start, end }: Span): DamageHints {
  const { problems, problemCount, notices } = document;
  const all = problems.map(({ offset, documentOffset }) => documentOffset ?? offset);
  const unlistedFrom = problemCount > all.length ? (all.at(-1) ?? 0) : Number.POSITIVE_INFINITY;
  const isAllDamage = problemCount > 0 && !notices.some(({ kind }) => HARMLESS_BLANKS.includes(kind));
  return {
    offsets: all.filter((offset) => offset >= start && offset <= end),
    from: isAllDamage ? 0 : unlistedFrom,
    endingStart: endingStartOf(document),
  };
}

/** The rows of one page of a document's text, as it was written. */
export async function readPage(
  engine: TextEngine,
  document: JsonDocument,
  { page, layout, pageBytes = PAGE_BYTES }: { page: number; layout: Layout; pageBytes?: number },
  { signal }: ReadOptions = {},
): Promise<TextPage> {
  const start = page * pageBytes;
  const foothold = await footholdFor(document, start, { signal });
  const { source, written } = document;
  const request = {
    source,
    written: written === source ? undefined : written,
    size: shownSizeOf(document),
    damage: damageHints(document, { start, end: start + 2 * pageBytes }),
  };
  const options = { signal, priority: 'user-blocking' } as const;
  return engine.call('readTextPage', { ...request, page, pageBytes, foothold, layout }, options);
}

/** A stretch of the text, as it was written. */
export async function readWritten(engine: TextEngine, { written }: JsonDocument, span: Span): Promise<string> {
  if (sizeOf(span) > LIMITS.valueBytes) {
    const sizes = `${mebibytes(sizeOf(span))}, and at most ${mebibytes(LIMITS.valueBytes)} can be copied`;
    throw new LimitError(`The selected text is ${sizes}. Export it instead.`);
  }
  const request = { source: written, start: span.start, end: span.end, form: 'raw', isCut: false } as const;
  return engine.call('readText', request, { priority: 'user-blocking' });
}
