import type { CallContext } from '../../../pool/index.ts';
import type { LentPool } from '../../../pool/types.ts';
import { formatPath } from '../../document/path-syntax.ts';
import { compilePattern } from '../shared/pattern.ts';
import type { Match, SearchQuery } from '../shared/types.ts';
import { findMarks, type Label, type Mark } from './marks.ts';
import type { PieceRequest } from './piece-search.ts';

/** The piece's matches from position `from` up to, but not including, `to`. */
type PageRequest = PieceRequest & { from: number; to: number };

/** The kernel loads with the first search, so that workers start without it. */
async function searchPiece(request: PieceRequest, signal: AbortSignal) {
  const { PieceSearch } = await import('./piece-search.ts');
  return PieceSearch.of(request, signal);
}

async function countMatches(request: PieceRequest, { signal }: CallContext): Promise<number> {
  return (await searchPiece(request, signal)).count;
}

async function listMatches({ from, to, ...request }: PageRequest, { signal }: CallContext): Promise<Match[]> {
  return (await searchPiece(request, signal)).list(from, to, (_, match) => match());
}

/** `count` is that of the whole piece. */
async function listMatchPaths({ from, to, ...request }: PageRequest, { signal }: CallContext) {
  const search = await searchPiece(request, signal);
  return { count: search.count, lines: search.list(from, to, (path) => `${formatPath(path)}\n`).join('') };
}

/** Even a short text can keep an expression busy for years, so the page has its highlights found here. */
function markLabels({ query, labels }: { query: SearchQuery; labels: readonly Label[] }): Mark[][] {
  const { regexp } = compilePattern(query);
  return labels.map((label) => findMarks(label, regexp, query.within));
}

export const searchTasks = { countMatches, listMatches, listMatchPaths, markLabels };

export type SearchEngine = LentPool<typeof searchTasks>;
