import type { Path, Trail } from '../../document/node.ts';

/** What to look for in keys, in decoded strings, and in other scalars as they are written. */
export interface SearchQuery {
  readonly text: string;
  /** Read `text` as a JavaScript regular expression. */
  readonly regex?: boolean;
  readonly ignoreCase?: boolean;
  /** By default, both. */
  readonly within?: 'keys' | 'values';
}

export interface SearchOptions {
  /** Look only inside this node, and not in its own key. */
  under?: Trail;
  signal?: AbortSignal;
  /** @internal */
  pieceBytes?: number;
}

/** A node whose key or value matches. It counts once, however often the text stands in them. */
export interface Match {
  /** Where its value starts. */
  readonly offset: number;
  readonly path: Path;
  /** One line. Of a long string, the part where it matches. */
  readonly preview: string;
}

/** The matches found so far, in the order of the file. They are counted and not kept, so any number takes no room. */
export interface Search {
  readonly count: number;
  /** From 0 to 1. */
  readonly progress: number;
  /** Up to `count` matches, from position `from` on. */
  matches(from: number, count: number, options?: { signal?: AbortSignal }): Promise<Match[]>;
}
