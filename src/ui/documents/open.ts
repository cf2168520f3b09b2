import { batch } from '@preact/signals';
import { randomId } from '../../common/random-id.ts';
import { blobSource } from '../../engine/source/source.ts';
import { type Address, addressId, addressName, isLink, parseAddress } from '../../library/shared/address.ts';
import { putHandle } from '../../library/storage/catalog.ts';
import { toastError } from '../kit/toast.tsx';
import { navigate } from '../shell/location.ts';
import { addDocument, type DocumentEntry, documents, updateDocument } from '../workspace/connection.ts';
import { arriving, currentSlot, refusal, setSlot, slots } from './current.ts';
import { indexAtOnce } from './index-document.ts';
import { keepIfDue } from './keep.ts';
import { loadDocument, requestHeaders } from './load.ts';
import { fileFacts, watchFile } from './load-file.ts';
import { watch } from './meanwhile.ts';
import { droppedFiles, type PickedFile } from './picker.ts';
import { preferSavedCopy } from './saved-copy.ts';
import { share } from './shared.ts';
import { Slot } from './slot.ts';

export { pickFiles } from './picker.ts';

export function openFiles(files: readonly File[]): Promise<void> {
  return openPicked(files.map((file) => ({ file })));
}

/** Opens the files and shows the first. It becomes the new version of `into`, if that is given. */
export async function openPicked(picked: readonly PickedFile[], into?: Slot): Promise<void> {
  refusal.value = undefined;
  const opening = picked.map((one, position) => {
    const entry = entryFor(one.file, position === 0 ? into : undefined);
    return arrive(entry, one, { show: position === 0 });
  });
  await Promise.all(opening);
}

export async function openDrop(transfer: DataTransfer): Promise<void> {
  const text = transfer.getData('text/plain');
  const dropped = await droppedFiles(transfer);
  const opening = dropped.length > 0 ? openPicked(dropped.filter((one) => one !== undefined)) : openText(text);
  if (dropped.includes(undefined)) refuse('A folder cannot be opened. Drop the files that are in it.');
  await opening;
}

/** Opens pasted JSON, or the address in a pasted link. */
export async function openText(text: string): Promise<void> {
  if (isLink(text)) return openLink(text);
  if (!text.trim()) return;
  refusal.value = undefined;
  const file = new File([text], unusedName('Pasted text'));
  await arrive({ ...entryFor(file), origin: { kind: 'text' } }, { file }, { show: true });
}

export function openLink(link: string, { base, ...how }: { base?: string; show?: boolean; replace?: boolean } = {}) {
  try {
    openAddress(parseAddress(link, base), how);
  } catch (error) {
    refuse((error as Error).message);
  }
}

export function openAddress({ url, header }: Address, { show = true, replace = false } = {}): void {
  const id = addressId(url);
  if (header) requestHeaders.set(id, header);
  const origin = { kind: 'address', url } as const;
  const entry: DocumentEntry = { id, name: addressName(url), size: 0, revision: '', origin, addedAt: Date.now() };
  addDocument(entry).catch(() => {});
  if (!show) return;
  const slot = slots.peek().get(id) ?? new Slot(entry);
  batch(() => {
    arriving.value = refusal.value = undefined;
    if (!slots.peek().has(id)) setSlot(id, slot);
    void slot.load(loadDocument);
    navigate({ documentId: id }, { replace });
  });
}

function refuse(text: string): void {
  refusal.value = { tone: 'error', text };
}

function unusedName(stem: string): string {
  let name = stem;
  for (let count = 2; documents.peek().some((entry) => entry.name === name); count++) name = `${stem} ${count}`;
  return name;
}

/** A file is a known document if it is the same in name, size and date, or if that document is asking for it. */
function entryFor(file: File, into?: Slot): DocumentEntry {
  const facts = fileFacts(file);
  const hasItsName = ({ origin }: DocumentEntry) => origin.kind === 'file' && origin.fileName === file.name;
  const { entry: shown, document, fallback } = currentSlot.peek()?.state.peek() ?? {};
  const known =
    into?.entry ??
    documents.peek().find((entry) => hasItsName(entry) && entry.revision === facts.revision) ??
    (shown && hasItsName(shown) && (!document || fallback) ? shown : undefined);
  return { id: randomId(), name: file.name, addedAt: Date.now(), ...known, ...facts };
}

/** Indexes a file, waiting on neither the hub nor storage. It joins the workspace when it has something to show. */
async function arrive(entry: DocumentEntry, picked: PickedFile, { show }: { show: boolean }): Promise<void> {
  const slot = new Slot(entry);
  const arrived = new AbortController();
  if (show) arriving.value = slot;
  const onRows = () => {
    arrived.abort();
    join(slot, picked);
  };
  watch(
    () => slot.state.value.document,
    (document) => document && onRows(),
    arrived.signal,
  );
  await slot.load(async (load) => {
    watchFile(load, picked);
    await indexAtOnce(load, blobSource(picked.file));
    preferSavedCopy(load, picked.file);
    void keepIfDue(load, picked.file);
  });
  if (arrived.signal.aborted) return;
  const { message } = slot.state.peek();
  slot.close();
  if (arriving.peek() === slot) arriving.value = undefined;
  if (message?.tone === 'error') refuse(`${entry.name} was not opened. ${message.text}`);
}

function join(slot: Slot, { file, handle }: PickedFile): void {
  const { id, size, revision, origin } = slot.entry;
  setSlot(id, slot);
  if (arriving.peek() === slot) {
    arriving.value = undefined;
    navigate({ documentId: id });
  }
  share('bytes', id, { revision, blob: file, handle });
  const isListed = documents.peek().some((entry) => entry.id === id);
  (isListed ? updateDocument(id, { size, revision, origin }) : addDocument(slot.entry)).catch(toastError);
  if (handle) putHandle(id, handle).catch(() => {});
}
