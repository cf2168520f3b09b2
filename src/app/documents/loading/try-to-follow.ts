import type { Load } from '../life/document-life.ts';
import type { Follower, ThisTab } from './load-context.ts';

/** If following fails to begin, the document is simply one that is not followed. */
export async function tryToFollow(tab: ThisTab, { signal }: Load, begin: (follower: Follower) => Promise<void>) {
  if (!signal.aborted)
    await tab
      .follower()
      .then(begin)
      .catch(() => {});
}
