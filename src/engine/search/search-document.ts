import { mapInOrder } from '../../pool/index.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { pathOf } from '../document/node.ts';
import { pieceBytesFor, piecesOf, progressAt } from '../tree/split-into-pieces.ts';
import { compilePattern } from './shared/pattern.ts';
import type { Match, Search, SearchOptions, SearchQuery } from './shared/types.ts';
import type { PieceRequest } from './worker/piece-search.ts';
import type { SearchEngine } from './worker/tasks.ts';

/** The most paths in one reply from a worker. */
const PATHS_PER_CALL = 2 ** 16;

/** A piece that has matches, and the position of its first among all. */
interface Found {
  readonly request: PieceRequest;
  readonly first: number;
  readonly count: number;
}

/** The calls that cover a search, in the order of the file. */
export async function planSearch(document: JsonDocument, query: SearchQuery, options: SearchOptions) {
  const { source } = document;
  const { under = [], signal, pieceBytes = pieceBytesFor(source) } = options;
  // A bad pattern is refused even where there is nothing to search.
  compilePattern(query);
  const node = document.refresh(under.at(-1) ?? document.root);
  const base = pathOf(under);
  const pieces = await piecesOf(document, node, { pieceBytes, signal });
  return { node, requests: pieces.map((piece): PieceRequest => ({ source, query, base, piece, pieceBytes })) };
}

async function matchesAmong(engine: SearchEngine, found: Found[], from: number, to: number, signal?: AbortSignal) {
  const matches: Match[][] = [];
  for (const { request, first } of found.filter(({ first, count }) => first < to && from < first + count)) {
    const page = { ...request, from: Math.max(0, from - first), to: to - first };
    matches.push(await engine.call('listMatches', page, { signal }));
  }
  return matches.flat();
}

/** Counts the matches in what has been indexed. `onProgress` gets the search so far, whose matches can be read at once. */
export async function searchDocument(
  engine: SearchEngine,
  document: JsonDocument,
  query: SearchQuery,
  { onProgress, ...options }: SearchOptions & { onProgress?: (search: Search) => void } = {},
): Promise<Search> {
  const { node, requests } = await planSearch(document, query, options);
  const found: Found[] = [];
  const matches: Search['matches'] = (from, count, { signal } = {}) =>
    matchesAmong(engine, found, from, from + count, signal);
  const countIn = async (request: PieceRequest, signal: AbortSignal) => ({
    request,
    count: await engine.call('countMatches', request, { signal }),
  });

  let total = 0;
  const order = { ahead: 2 * engine.size, signal: options.signal };
  for await (const { request, count } of mapInOrder(requests, countIn, order)) {
    if (count > 0) found.push({ request, first: total, count });
    total += count;
    onProgress?.({ count: total, progress: progressAt(node, request.piece), matches });
  }
  return { count: total, progress: 1, matches };
}

/** The jq path of every match, a line each, in chunks of whole lines. `onProgress` gets a number from 0 to 1. */
export async function* searchPaths(
  engine: SearchEngine,
  document: JsonDocument,
  query: SearchQuery,
  { onProgress, ...options }: SearchOptions & { onProgress?: (fraction: number) => void } = {},
): AsyncGenerator<string, void, undefined> {
  const { node, requests } = await planSearch(document, query, options);
  const order = { ahead: 2 * engine.size, signal: options.signal };
  const pageOf = async (request: PieceRequest, from: number, signal: AbortSignal) => ({
    request,
    ...(await engine.call('listMatchPaths', { ...request, from, to: from + PATHS_PER_CALL }, { signal })),
  });

  for await (const { request, count, lines } of mapInOrder(
    requests,
    (item, signal) => pageOf(item, 0, signal),
    order,
  )) {
    if (lines) yield lines;
    const starts = Array.from({ length: (count - 1) / PATHS_PER_CALL }, (_, page) => (page + 1) * PATHS_PER_CALL);
    for await (const page of mapInOrder(starts, (from, signal) => pageOf(request, from, signal), order))
      yield page.lines;
    onProgress?.(progressAt(node, request.piece));
  }
}
