import { libraryPool } from '../../library/library-pool.ts';
import { addressId } from '../../library/shared/address.ts';
import { documentId, navigate } from '../shell/location.ts';
import { ready } from '../workspace/connection.ts';
import { tabs } from '../workspace/tabs.ts';
import { arriving, current, refusal } from './current.ts';
import { dialog } from './dialogs.tsx';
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
  stopLibraryWorkOnLeaving();
  void followWorkspace();
  openLinked();
  obeyShortcut();
  // The address bar then always holds a link that works for anyone.
  watch(shownAddress, (url) => setParameter('url', url));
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

/**
 * A worker that is frozen in the middle of a transaction holds up the library for every other tab, and one that is
 * cancelled discards a download that another tab could resume.
 */
function stopLibraryWorkOnLeaving(): void {
  document.addEventListener('freeze', () => libraryPool.recycle());
  addEventListener('pagehide', () => libraryPool.recycle());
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

/** The manifest's shortcuts lead to `?action=`, and a share that could not be saved to `?shared=failed`. */
function obeyShortcut(): void {
  const { searchParams } = new URL(location.href);
  const name = searchParams.get('action');
  if (name === 'address' || name === 'library') {
    dialog.value = { name };
    setParameter('action', undefined);
  }
  if (searchParams.get('shared') === 'failed') {
    refusal.value = {
      tone: 'error',
      text: 'What was shared could not be saved: storage is full or denied. Open it from here instead.',
    };
    setParameter('shared', undefined);
  }
}

function shownAddress(): string | undefined {
  const origin = current.value?.entry.origin;
  return origin?.kind === 'address' ? origin.url : undefined;
}

function setParameter(name: string, value: string | undefined): void {
  const address = new URL(location.href);
  if (value) address.searchParams.set(name, value);
  else address.searchParams.delete(name);
  if (address.href !== location.href) history.replaceState(history.state, '', address);
}

/** A new tab starts on the document that another is on. */
function joinOtherTabs(): void {
  if (documentId.peek() || arriving.peek() || refusal.peek()) return;
  const other = tabs.peek().findLast((tab) => !tab.here && tab.documentId);
  if (other) navigate({ documentId: other.documentId }, { replace: true });
}
