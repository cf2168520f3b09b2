import { randomId } from '../../common/random-id.ts';
import type { JsonDocument } from '../document/json-document.ts';
import {
  blobSource,
  bytesSource,
  type EditedSource,
  joinSources,
  PAGE_PIECES,
  type Source,
  type Span,
  sizeOf,
  sliceSource,
} from '../source/source.ts';
import { type AddedText, INLINE_BYTES } from './added-text.ts';
import type { PieceTable } from './piece-table.ts';

/**
 * Of a text that is cut off, the addresses of the brackets that close it in place of its damaged end. A line feed is
 * added to them, so that there is always a byte by which to tell whether that end has been mended.
 */
export function endingOf({ source }: JsonDocument): Span | undefined {
  if (source.kind !== 'patched' || (source.size === source.base.size && source.patch.ending === '')) return undefined;
  return { start: source.size - source.patch.ending.length, end: source.size + 1 };
}

/** The source whose offsets are the first addresses. */
export function originalSource(original: JsonDocument): Source {
  const { source } = original;
  if (source.kind !== 'patched' || !endingOf(original)) return source;
  return { ...source, size: source.size + 1, patch: { ...source.patch, ending: `${source.patch.ending}\n` } };
}

function pagesOf(table: PieceTable): Pick<EditedSource, 'pieces' | 'pageStarts'> {
  const numbers = new Float64Array(2 * (table.count + 1));
  for (let piece = 0; piece <= table.count; piece++) {
    numbers[2 * piece] = table.startOf(piece);
    numbers[2 * piece + 1] = table.addressOf(piece);
  }
  const bytes = new Uint8Array(numbers.buffer);
  const length = Math.ceil(table.count / PAGE_PIECES);
  return {
    pieces: bytes.length <= INLINE_BYTES ? bytesSource(bytes) : blobSource(new Blob([bytes])),
    pageStarts: Float64Array.from({ length }, (_, page) => table.startOf(page * PAGE_PIECES)),
  };
}

const names = new WeakMap<Source, string>();

function nameOf(base: Source): string | undefined {
  if (base.kind !== 'file' && !names.has(base)) names.set(base, randomId());
  return names.get(base);
}

/** A version's `source` and `written`. */
export function editedSources(original: JsonDocument, table: PieceTable, added: AddedText) {
  const { size, firstAdded } = table;
  const edited = { kind: 'edited', size, firstAdded, added: added.source, ...pagesOf(table) } as const;
  const blanksSeparators = original.notices.some(({ kind }) => kind === 'record-separator');
  const source: Source = {
    ...edited,
    base: originalSource(original),
    baseName: nameOf(original.source),
    blanksSeparators,
  };
  const base = original.written;
  if (base === original.source) return { source, written: source };
  const asWritten = { ...edited, base, baseName: nameOf(base) };
  const ending = endingOf(original);
  if (!ending || table.offsetOf(ending.start) === undefined) return { source, written: asWritten };
  const damagedEnd = sliceSource(base, { start: ending.start, end: base.size });
  return { source, written: joinSources([{ ...asWritten, size: size - sizeOf(ending) }, damagedEnd]) };
}
