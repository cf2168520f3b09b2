import type { Source } from '../source/source.ts';
import type { RewriteSettings } from './worker/rewrite/blocks.ts';
import type { Waypoint } from './worker/rewrite/rewrite-stretch.ts';

/** All that is needed to do a rewriting again, from any of its waypoints. */
export interface RewrittenText {
  readonly settings: RewriteSettings;
  readonly waypoints: readonly Waypoint[];
  /** What was rewritten, with its wrapper in place. */
  readonly written: Source;
}

/** The way from a file's unpacked bytes to a document's text, which saving goes back along. */
export interface Origin {
  /** The bytes that were decoded, if they are not UTF-8. */
  readonly encoded?: Source;
  /** In the order that they were done. */
  readonly rewritten: readonly RewrittenText[];
  /** A container is damaged, so the file may hold more than came out. */
  readonly hasFlaws: boolean;
}
