import { computed, signal } from '@preact/signals';
import type { Path } from '../../engine/document/node.ts';
import { fromFragment, type Place, START, samePath, toFragment } from './place.ts';

/** Browsers refuse history changes that come as fast as a held arrow key makes them. */
const REPLACE_INTERVAL_MS = 150;

const place = signal(fromFragment(location.hash));
let throttle: number | undefined;

export const documentId = computed(() => place.value.documentId);
export const view = computed(() => place.value.view);
export const selectedPath = computed(() => place.value.path);
export const query = computed(() => place.value.query);

addEventListener('popstate', () => moveTo(fromFragment(location.hash)));

/** Changes what the tab shows, as a step that Back undoes unless `replace` is set. */
export function navigate(change: Partial<Place>, { replace = false } = {}): void {
  const next = changed(change);
  if (addressOf(next) === addressOf(place.peek())) return;
  if (!replace) {
    writeAddress();
    history.pushState(null, '', addressOf(next));
  }
  moveTo(next);
  if (replace) writeAddressSoon();
}

/** Selects a node of the shown document, and scrolls the tree to it. */
export function reveal(path: Path): void {
  navigate({ view: 'tree', path });
  // A new array even for the same path, so that a tree scrolled away from the node comes back to it.
  place.value = { ...place.peek(), path: [...path] };
}

/** The address that `navigate(change)` would lead to. */
export function linkTo(change: Partial<Place> = {}): string {
  return addressOf(changed(change));
}

/** Leaving a document drops its view, path and query. With none open, those of a link wait for the first. */
function changed(change: Partial<Place>): Place {
  const now = place.peek();
  const leaving = now.documentId !== undefined && 'documentId' in change && change.documentId !== now.documentId;
  return { ...(leaving ? START : now), ...change };
}

function moveTo(next: Place): void {
  const { path } = place.peek();
  place.value = samePath(path, next.path) ? { ...next, path } : next;
}

function addressOf(target: Place): string {
  const url = new URL(location.href);
  url.hash = toFragment(target);
  return url.href;
}

function writeAddress(): boolean {
  const address = addressOf(place.peek());
  const stale = address !== location.href;
  if (stale) history.replaceState(history.state, '', address);
  return stale;
}

function writeAddressSoon(): void {
  if (throttle !== undefined || !writeAddress()) return;
  throttle = window.setTimeout(() => {
    throttle = undefined;
    writeAddressSoon();
  }, REPLACE_INTERVAL_MS);
}
