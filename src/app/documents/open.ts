import type { ReadonlySignal } from '@preact/signals';
import { batch, signal } from '@preact/signals';
import { formatCount } from '../../common/format.ts';
import type { Lent } from '../../common/ownership.ts';
import { randomId } from '../../common/random-id.ts';
import { watch } from '../../common/watch.ts';
import { ALL_MEMBERS } from '../../engine/document/findings.ts';
import { type Address, addressId, addressName, isLink, parseAddress } from '../../library/shared/address.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { PickedFile } from '../services/page.ts';
import type { DocumentLives } from './document-lives.ts';
import { DocumentLife } from './life/document-life.ts';
import type { Message } from './life/document-state.ts';
import { isFinal } from './life/document-state.ts';
import type { ThisTab } from './loading/load-context.ts';
import { loadDocument } from './loading/load-document.ts';
import { fileFacts, loadPicked } from './loading/load-file.ts';

interface Showing {
  /** By default the tab moves to the document. */
  readonly show?: boolean;
  readonly replace?: boolean;
}

const MOST_OPENED_APART = 50;

export type Opener = ReturnType<typeof createOpener>;

/** The ways in: files, text and addresses. */
export function createOpener(tab: ThisTab, lives: DocumentLives, navigation: Navigation) {
  const { workspace, page } = tab;
  /** A file that was picked and has no rows yet. Until it has, the tab stays on the document that it shows. */
  const arriving = signal<DocumentLife>();
  /** Why the last thing that was asked for did not open. */
  const refusal = signal<Message>();

  // The user has moved on, so the file only joins the list.
  navigation.documentId.subscribe((id) => {
    if (id) arriving.value = undefined;
  });

  function refuse(text: string): void {
    refusal.value = { tone: 'error', text };
  }

  /** Opens the files and shows the first. It becomes the new version of `into`, if that is given. */
  async function openApart(picked: readonly PickedFile[], into?: DocumentEntry): Promise<void> {
    await Promise.all(picked.map((one, at) => arrive(entryFor(one.file, at === 0 ? into : undefined), one, at === 0)));
  }

  /** Files that seem to be parts of a whole open as one document, and others apart. A toast offers the other way. */
  async function openFiles(picked: readonly PickedFile[], into?: DocumentEntry): Promise<void> {
    if (picked.length > 0) refusal.value = undefined;
    if (picked.length <= 1 && !picked[0]?.path) return openApart(picked, into);
    const { belongTogether, bundleFiles } = await import('./bundle-files.ts');
    async function openAsOne(): Promise<void> {
      if (picked.length > MOST_OPENED_APART) page.toast(`Gathering ${formatCount(picked.length, 'file')}…`);
      const file = await bundleFiles(picked);
      const entry = entryFor(file, into);
      return arrive({ ...entry, reading: { ...entry.reading, member: ALL_MEMBERS } }, { file }, true);
    }
    const isOne = into !== undefined || belongTogether(picked);
    if (!into && !picked[0]?.path && picked.length <= MOST_OPENED_APART) {
      const action = isOne
        ? { label: 'Open separately', run: () => openApart(picked) }
        : { label: 'Open as one document', run: openAsOne };
      page.toast(`${picked.length} files are opened ${isOne ? 'as one document' : 'separately'}.`, { action });
    }
    return isOne ? openAsOne() : openApart(picked);
  }

  async function pickFolder(into?: DocumentEntry): Promise<void> {
    return openFiles(await page.pickFolder(), into);
  }

  async function pickFiles(into?: DocumentEntry): Promise<void> {
    if (into?.origin.kind === 'file' && into.origin.fileName.endsWith('/')) return pickFolder(into);
    return openFiles(await page.pickFiles({ multiple: !into || into.reading?.member === ALL_MEMBERS }), into);
  }

  /** Opens pasted JSON, or the address in a pasted link. */
  async function openText(text: string): Promise<void> {
    if (isLink(text)) return openLink(text);
    if (!text.trim()) return;
    refusal.value = undefined;
    const file = new File([text], unusedName('Pasted text'));
    await arrive({ ...entryFor(file), origin: { kind: 'text' } }, { file }, true);
  }

  function openLink(link: string, { base, ...showing }: Showing & { base?: string } = {}): void {
    try {
      openAddress(parseAddress(link, base), showing);
    } catch (error) {
      refuse((error as Error).message);
    }
  }

  function openAddress({ url, header }: Address, { show = true, replace = false }: Showing = {}): void {
    const id = addressId(url);
    if (header) tab.requestHeaders.set(id, header);
    const origin = { kind: 'address', url } as const;
    const entry: DocumentEntry = { id, name: addressName(url), size: 0, revision: '', origin, addedAt: Date.now() };
    workspace.addDocument(entry).catch(() => {});
    if (!show) return;
    batch(() => {
      arriving.value = refusal.value = undefined;
      const earlier = lives.all.peek().get(id);
      if (!earlier || isFinal(earlier.phase)) lives.set(id, new DocumentLife(entry));
      void lives.all
        .peek()
        .get(id)
        ?.load((load) => loadDocument(tab, load));
      navigation.navigate({ documentId: id }, { replace });
    });
  }

  function unusedName(stem: string): string {
    const isUsed = (name: string) => workspace.documents.peek().some((entry) => entry.name === name);
    let name = stem;
    for (let count = 2; isUsed(name); count++) name = `${stem} ${count}`;
    return name;
  }

  /** A file is a known document if it is the same in name, size and date, or if that document is asking for it. */
  function entryFor(file: File, into?: DocumentEntry): DocumentEntry {
    const facts = fileFacts(file);
    const hasItsName = ({ origin }: DocumentEntry) => origin.kind === 'file' && origin.fileName === file.name;
    const shown = lives.current.peek()?.state.peek();
    const known =
      into ??
      workspace.documents.peek().find((entry) => hasItsName(entry) && entry.revision === facts.revision) ??
      (shown && hasItsName(shown.entry) && (!shown.phase.document || shown.fallback) ? shown.entry : undefined);
    return { id: randomId(), name: file.name, addedAt: Date.now(), ...known, ...facts };
  }

  /** A file joins the workspace only when it has something to show. */
  async function arrive(entry: DocumentEntry, picked: PickedFile, show: boolean): Promise<void> {
    const life = new DocumentLife(entry);
    const arrived = new AbortController();
    if (show) arriving.value = life;
    function onRows() {
      arrived.abort();
      join(life, picked);
    }
    const hasRows = () => life.state.value.phase.document !== undefined;
    watch(hasRows, (has) => has && onRows(), arrived.signal);
    await life.load((load) => loadPicked(tab, load, picked));
    if (arrived.signal.aborted) return;
    const { message } = life.state.peek();
    life.close();
    if (arriving.peek() === life) arriving.value = undefined;
    if (message?.tone === 'error') refuse(`${entry.name} was not opened. ${message.text}`);
  }

  function join(life: DocumentLife, { file, handle }: PickedFile): void {
    const { id, size, revision, origin } = life.entry;
    lives.set(id, life);
    if (arriving.peek() === life) {
      arriving.value = undefined;
      if (!lives.compared.peek().includes(id)) navigation.navigate({ documentId: id });
    }
    tab.shared.set('bytes', id, { revision, blob: file, handle });
    const listing = workspace.entryOf(id)
      ? workspace.updateDocument(id, { size, revision, origin })
      : workspace.addDocument(life.entry);
    listing.catch(page.toastError);
    if (handle) tab.library.putHandle(id, handle).catch(() => {});
  }

  const isMakingSample = signal(false);
  async function openSample(): Promise<void> {
    isMakingSample.value = true;
    try {
      const { createSample } = await import('./sample-document.ts');
      await openFiles([{ file: await createSample() }]);
    } catch (error) {
      page.toastError(error);
    }
    isMakingSample.value = false;
  }

  return {
    arriving: arriving as ReadonlySignal<Lent<DocumentLife> | undefined>,
    cancelArrival: () => arriving.peek()?.close(),
    refusal,
    refuse,
    openFiles,
    entryFor,
    arrive,
    openText,
    openLink,
    openAddress,
    openSample,
    isMakingSample,
    pickFiles,
    pickFolder,
  };
}
