import type { ReadAt } from '../../../engine/follow/cursor.ts';
import { withFreshFile } from '../../../engine/source/read-handle.ts';
import type { HandleSource } from '../../../engine/source/source.ts';
import type { ThisTab } from '../loading/load-context.ts';
import type { Journal } from '../loading/shared-blobs.ts';

/** Where a followed document's new bytes come from. */
export interface Feed {
  readonly read: ReadAt;
  readonly lookEveryMs: number;
  /** `lode serve` sees the truncations and rotations itself, and only tells how many there were. */
  restarts?: number;
}

export function readerOfHandle(handle: HandleSource['handle']): ReadAt {
  return (offset, length) =>
    withFreshFile(handle, async (file) => new Uint8Array(await file.slice(offset, offset + length).arrayBuffer()));
}

export async function feedOf(tab: ThisTab, id: string, origin: Journal['origin'], signal: AbortSignal): Promise<Feed> {
  if ('handle' in origin) return { read: readerOfHandle(origin.handle), lookEveryMs: 250 };
  const { readRange } = await tab.library.following();
  const { url, servedAs } = origin;
  const feed: Feed = {
    lookEveryMs: servedAs ? 250 : 2000,
    async read(offset, length) {
      const request = { address: { url, header: tab.requestHeaders.get(id) }, servedAs, offset, length, signal };
      const { bytes, restarts } = await readRange(request);
      feed.restarts = restarts;
      return bytes;
    },
  };
  return feed;
}
