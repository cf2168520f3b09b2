import { addressId } from '../../library/address.ts';
import { documentId, navigate } from '../shell/location.ts';
import { ready } from '../workspace/connection.ts';
import { tabs } from '../workspace/tabs.ts';
import { arriving, current, refusal } from './current.ts';
import { followWorkspace } from './follow-workspace.ts';
import { watch } from './meanwhile.ts';
import { openLink, openPicked } from './open.ts';
import { filesOf, mountPicker } from './picker.ts';
import { followRecords } from './records.ts';

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void;
}

/** Call this once, before the first render. */
export function startDocuments(): void {
  mountPicker(openPicked);
  void followWorkspace();
  openLinked();
  watch(shownAddress, writeAddress);
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(async ({ files }) => {
    if (files.length > 0) await openPicked(await filesOf(files));
  });
  void Promise.all([ready.then(joinOtherTabs), followRecords()])
    .then(async () => {
      const { startUpkeep } = await import('./upkeep.ts');
      startUpkeep();
    })
    .catch(() => {});
}

/** Lists every `?url=`, and shows the first, unless the fragment names another document. */
function openLinked(): void {
  const links = new URLSearchParams(location.search).getAll('url');
  const named = documentId.peek();
  for (const [position, link] of links.entries()) {
    const show = named ? named === addressId(link) : position === 0;
    openLink(link, { base: location.href, show, replace: true });
  }
}

function shownAddress(): string | undefined {
  const origin = current.value?.entry.origin;
  return origin?.kind === 'address' ? origin.url : undefined;
}

/** Keeps `?url=` in step with the document, so that the address bar holds a link that works for anyone. */
function writeAddress(url: string | undefined): void {
  const address = new URL(location.href);
  if (url) address.searchParams.set('url', url);
  else address.searchParams.delete('url');
  if (address.href !== location.href) history.replaceState(history.state, '', address);
}

/** A new tab starts on the document that another is on. */
function joinOtherTabs(): void {
  if (documentId.peek() || arriving.peek() || refusal.peek()) return;
  const other = tabs.peek().findLast((tab) => !tab.here && tab.documentId);
  if (other) navigate({ documentId: other.documentId }, { replace: true });
}
