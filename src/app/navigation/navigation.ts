import { computed, signal } from '@preact/signals';
import type { Path } from '../../engine/document/node.ts';
import type { Page } from '../services/page.ts';
import type { Place } from './place.ts';
import { fromFragment, START, samePath, toFragment } from './place.ts';

/** Browsers refuse history changes that come as fast as a held arrow key makes them. */
const REPLACE_INTERVAL_MS = 150;

export type Navigation = ReturnType<typeof createNavigation>;

/** Where the tab is, kept in step with its address. */
export function createNavigation(page: Page) {
  const placeInAddress = () => fromFragment(new URL(page.address).hash);
  const place = signal(placeInAddress());
  let isWritingSoon = false;
  page.on('travel', () => moveTo(placeInAddress()));

  /** Changes what the tab shows, as a step that Back undoes unless `replace` is set. */
  function navigate(change: Partial<Place>, { replace = false } = {}): void {
    const next = changed(change, replace);
    if (addressOf(next) === addressOf(place.peek())) return;
    if (!replace) {
      writeAddress();
      page.pushAddress(addressOf(next));
    }
    moveTo(next);
    if (replace) writeAddressSoon();
  }

  /**
   * Leaving a document drops all that was chosen in it. With none open, what a link chose waits for the first.
   * A step to anything else ends a comparison, which would hide it.
   */
  function changed(change: Partial<Place>, replace = false): Place {
    const now = place.peek();
    const leaving = now.documentId !== undefined && 'documentId' in change && change.documentId !== now.documentId;
    const table = (change.query ?? now.query) === now.query ? now.table : START.table;
    return { ...(leaving ? START : { ...now, table, compare: replace ? now.compare : undefined }), ...change };
  }

  function moveTo(next: Place): void {
    const { path } = place.peek();
    place.value = samePath(path, next.path) ? { ...next, path } : next;
  }

  function addressOf(target: Place): string {
    const url = new URL(page.address);
    url.hash = toFragment(target);
    return url.href;
  }

  function writeAddress(address = addressOf(place.peek())): boolean {
    const isStale = address !== page.address;
    if (isStale) page.replaceAddress(address);
    return isStale;
  }

  function writeAddressSoon(): void {
    if (isWritingSoon || !writeAddress()) return;
    isWritingSoon = true;
    setTimeout(() => {
      isWritingSoon = false;
      writeAddressSoon();
    }, REPLACE_INTERVAL_MS);
  }

  return {
    documentId: computed(() => place.value.documentId),
    view: computed(() => place.value.view),
    path: computed(() => place.value.path),
    query: computed(() => place.value.query),
    table: computed(() => place.value.table),
    compare: computed(() => place.value.compare),
    navigate,

    /** Selects a node of the shown document, and scrolls the tree to it. */
    reveal(path: Path): void {
      navigate({ view: 'tree', path });
      // A new array even for the same path, so that a tree scrolled away from the node comes back to it.
      place.value = { ...place.peek(), path: [...path] };
    },

    /** The address that `navigate(change)` would lead to. */
    linkTo: (change: Partial<Place> = {}) => addressOf(changed(change)),

    /** Sets or removes a parameter before the fragment. */
    setParameter(name: string, value: string | undefined): void {
      const address = new URL(page.address);
      if (value) address.searchParams.set(name, value);
      else address.searchParams.delete(name);
      writeAddress(address.href);
    },
  };
}
