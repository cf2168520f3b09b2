/** The browser's own list of what can be read offline. Only Chromium on Android has one. */
import { addressLink, addressName } from './shared/address.ts';
import { allRecords } from './storage/catalog.ts';
import type { LibraryRecord } from './storage/record.ts';

interface Listing {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly url: string;
  readonly icons: readonly { src: string; sizes: string; type: string }[];
}

interface ContentIndex {
  getAll(): Promise<Listing[]>;
  /** Replaces any listing with the same id. */
  add(listing: Listing): Promise<void>;
  delete(id: string): Promise<void>;
}

/** Lists the saved copies, and nothing else. Only a tab knows the documents' `names`, by id. */
export async function updateContentIndex(
  { index, scope }: ServiceWorkerRegistration & { index?: ContentIndex },
  names: () => ReadonlyMap<string, string> = () => new Map(),
): Promise<void> {
  if (!index) return;
  await navigator.locks.request('lode:content-index', async () => {
    const titles = new Map((await index.getAll()).map(({ id, title }) => [id, title]));
    const saved = (await allRecords()).filter(({ copy }) => copy);
    for (const id of titles.keys()) if (!saved.some((record) => record.id === id)) await index.delete(id);
    for (const record of saved) {
      const title = names().get(record.id) ?? titles.get(record.id) ?? (record.url && addressName(record.url));
      if (title && title !== titles.get(record.id)) await index.add(listingOf(record, title, scope));
    }
  });
}

function listingOf({ id, url }: LibraryRecord, title: string, scope: string): Listing {
  return {
    id,
    title,
    description: url ? `Saved from ${new URL(url).host}` : 'Saved from this device',
    url: url ? addressLink(url, scope) : `${scope}#${new URLSearchParams({ doc: id })}`,
    icons: [{ src: `${scope}icons/maskable-192.png`, sizes: '192x192', type: 'image/png' }],
  };
}
