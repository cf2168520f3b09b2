import { QUOTE } from '../../../kernel/assembly/scan/bytes.ts';
import { IN_KEYS, IN_VALUES, STEP_INTS } from '../../../kernel/assembly/search/codes.ts';
import { type Searcher, searcher } from '../../../kernel/searcher.ts';
import type { Path } from '../../document/node.ts';
import { decodeText, unescapeString } from '../../document/strings.ts';
import { readInto } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { sizeOf } from '../../source/source.ts';
import type { Piece } from '../../tree/split-into-pieces.ts';
import { PREVIEW_BYTES, preview } from '../../tree/worker/preview.ts';
import { compilePattern, indexOfMatch } from '../shared/pattern.ts';
import type { Match, SearchQuery } from '../shared/types.ts';
import { excerpt } from './excerpt.ts';
import { searchLargeString } from './large-string.ts';

export interface PieceRequest {
  readonly source: Source;
  readonly query: SearchQuery;
  /** The path of the node being searched. */
  readonly base: Path;
  readonly piece: Piece;
  readonly pieceBytes: number;
}

const PARTS = { keys: IN_KEYS, values: IN_VALUES, both: IN_KEYS | IN_VALUES };

/** A test for each of the lines in turn, which are the contents of JSON strings. */
function lineTester(lines: string, regexp: RegExp): () => boolean {
  const hasEscapes = lines.includes('\\');
  let start = 0;
  return () => {
    const end = lines.indexOf('\n', start);
    const line = lines.slice(start, end);
    start = end + 1;
    regexp.lastIndex = 0;
    return regexp.test(hasEscapes && line.includes('\\') ? JSON.parse(`"${line}"`) : line);
  };
}

/** Moves the hits that pass to the front, once each, as a node's key and value may both be hits. Returns their count. */
function keepMatches(hits: Uint32Array, passes?: () => boolean): number {
  let count = 0;
  for (let position = 0, last = 0; position < hits.length; position++) {
    const hit = hits[position] ?? 0;
    if ((passes && !passes()) || hit === last) continue;
    hits[count++] = hit;
    last = hit;
  }
  return count;
}

/** The matches in one piece. It reads the kernel's memory, so it is good until the next is made. */
export class PieceSearch {
  count = 0;
  readonly #request: PieceRequest;
  readonly #regexp: RegExp;
  readonly #kernel: Searcher;
  readonly #start: number;
  readonly #end: number;
  /** The matches in the batch. A match in the large string comes after them. */
  #loadedCount = 0;
  #largeExcerpt: string | undefined;

  private constructor(request: PieceRequest, regexp: RegExp) {
    this.#request = request;
    this.#regexp = regexp;
    this.#kernel = searcher();
    this.#kernel.exports.beginTask();
    [this.#start, this.#end] = this.#kernel.allocateBatch(sizeOf(request.piece.batch));
  }

  static async of(request: PieceRequest, signal: AbortSignal): Promise<PieceSearch> {
    const { source, query, piece, pieceBytes: partBytes } = request;
    const { regexp, needle, needleSuffices } = compilePattern(query);
    const search = new PieceSearch(request, regexp);
    await readInto(source, piece.batch.start, search.#kernel.bytes(search.#start, search.#end));
    search.#searchBatch(needle, needleSuffices);

    const keyOfLargeMatches = search.#hit(search.count - 1) === search.#end;
    if (piece.large?.kind === 'string' && query.within !== 'keys' && !keyOfLargeMatches) {
      search.#largeExcerpt = await searchLargeString(source, piece.large, regexp, { partBytes, signal });
      if (search.#largeExcerpt) search.count++;
    }
    return search;
  }

  /** Calls `describe` for each match from position `from` up to `to`. */
  list<Item>(from: number, to: number, describe: (path: Path, match: () => Match) => Item): Item[] {
    return this.#walk(from, to, (trail) => {
      const path = this.#pathOf(trail);
      return describe(path, () => ({ path, ...this.#valueAt(trail.at(-2) ?? 0, trail.at(-1) ?? 0) }));
    });
  }

  /** The key and the value of each match, as they lie in the source, and the bytes of the batch. */
  spans(): { readonly matches: readonly { key?: Span; value: Span }[]; readonly bytes: Uint8Array } {
    const { batch, large } = this.#request.piece;
    const spanAt = (trail: Uint32Array, at: number) => ({
      start: batch.start + (trail.at(at) ?? 0) - this.#start,
      end: batch.start + (trail.at(at + 1) ?? 0) - this.#start,
    });
    const matches = this.#walk(0, this.count, (trail) => {
      const value = spanAt(trail, -2);
      return { key: trail.at(-4) ? spanAt(trail, -4) : undefined, value: value.start === large?.start ? large : value };
    });
    return { matches, bytes: this.#kernel.bytes(this.#start, this.#end) };
  }

  #walk<Item>(from: number, to: number, visit: (trail: Uint32Array) => Item): Item[] {
    const { exports } = this.#kernel;
    const items: Item[] = [];
    if (from < this.count) exports.startTrail(this.#start, this.#request.piece.batch.kind === 'object');
    for (let position = from; position < Math.min(to, this.count); position++) {
      exports.followTrail(this.#hit(position) ?? this.#end);
      items.push(visit(this.#kernel.integers(...this.#kernel.contents(exports.TRAIL))));
    }
    return items;
  }

  #searchBatch(needle: string, needleSuffices: boolean): void {
    const kernel = this.#kernel;
    const { exports } = kernel;
    const { ignoreCase = false, within = 'both' } = this.#request.query;
    // The needle lies after the batch, so there is memory to read where it would reach past the batch's end.
    exports.setNeedle(...kernel.put(needle), ignoreCase);
    exports.findHits(this.#start, this.#end, PARTS[within], !needleSuffices);
    const lines = decodeText(kernel.bytes(...kernel.contents(exports.SPELLINGS)));
    const hits = kernel.integers(...kernel.contents(exports.HITS));
    this.#loadedCount = keepMatches(hits, needleSuffices ? undefined : lineTester(lines, this.#regexp));
    this.count = this.#loadedCount;
  }

  #hit(position: number): number | undefined {
    const hits = this.#kernel.integers(...this.#kernel.contents(this.#kernel.exports.HITS));
    return position < this.#loadedCount ? hits[position] : undefined;
  }

  #string(start: number, end: number): string {
    return unescapeString(decodeText(this.#kernel.bytes(start, end)));
  }

  #pathOf(trail: Uint32Array): Path {
    const { base, piece } = this.#request;
    const path = [...base, ...(piece.path ?? [])];
    // When the batch is the node itself, its step is in the base already.
    for (let at = piece.path ? 0 : STEP_INTS; at < trail.length; at += STEP_INTS) {
      const keyStart = trail[at + 1];
      const index = (trail[at] ?? 0) + (at === 0 ? piece.batch.firstIndex : 0);
      path.push(keyStart ? this.#string(keyStart, trail[at + 2] ?? 0) : index);
    }
    return path;
  }

  #valueAt(start: number, end: number): Omit<Match, 'path'> {
    const { batch, large } = this.#request.piece;
    const offset = batch.start + start - this.#start;
    if (large?.start === offset) return { offset, preview: this.#largeExcerpt ?? large.preview };
    const head = this.#kernel.bytes(start, Math.min(end, start + PREVIEW_BYTES));
    if (head[0] !== QUOTE) return { offset, preview: preview(head, head.length < end - start) };
    const text = this.#string(start, end);
    return { offset, preview: excerpt(text, indexOfMatch(this.#regexp, text)) };
  }
}
