import { watch } from '../../common/watch.ts';
import { addressId } from '../../library/shared/address.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { DocumentLives } from './document-lives.ts';
import type { ThisTab } from './loading/load-context.ts';
import type { Opener } from './open.ts';

/** Does what the address that the tab was opened with asks for, and then keeps `?url=` in step with the document. */
export function followLinks(tab: ThisTab, lives: DocumentLives, opener: Opener, navigation: Navigation): void {
  const base = tab.page.address;
  const { searchParams } = new URL(base);

  // Every `?url=` is listed. The first is shown, unless the fragment names another document.
  const named = navigation.documentId.peek();
  for (const [position, link] of searchParams.getAll('url').entries()) {
    opener.openLink(link, { base, show: named ? named === addressId(link) : position === 0, replace: true });
  }

  // The manifest's shortcuts lead to `?action=`.
  const name = searchParams.get('action');
  if (name === 'sample' || name === 'address' || name === 'library') {
    navigation.setParameter('action', undefined);
    if (name === 'sample') void opener.openSample();
    else tab.dialog.value = { name };
  }

  if (searchParams.get('shared') === 'failed') {
    opener.refuse('What was shared could not be saved: storage is full or denied. Open it from here instead.');
    navigation.setParameter('shared', undefined);
  }

  // The address bar then always holds a link that works for anyone.
  function shownAddress(): string | undefined {
    const origin = lives.current.value?.entry.origin;
    return origin?.kind === 'address' ? origin.url : undefined;
  }
  watch(shownAddress, (url) => navigation.setParameter('url', url));
}
