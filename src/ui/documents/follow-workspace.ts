import { documentId, navigate } from '../shell/location.ts';
import { type DocumentEntry, documents, ready } from '../workspace/connection.ts';
import { currentSlot, refusal, setSlot, slots } from './current.ts';
import { loadDocument, requestHeaders } from './load.ts';
import { watch } from './meanwhile.ts';
import { shared } from './shared.ts';
import { Slot } from './slot.ts';

/** Loads the document that the tab moves to, and follows what other tabs do to the documents that it has. */
export async function followWorkspace(): Promise<void> {
  watch(
    () => documentId.value,
    () => {
      refusal.value = undefined;
      revisit(currentSlot.peek());
    },
  );
  await ready;
  let before: readonly DocumentEntry[] = [];
  watch(
    () => documents.value,
    (entries) => {
      for (const old of before)
        entryChanged(
          old,
          entries.find(({ id }) => id === old.id),
        );
      for (const entry of entries) if (!before.some(({ id }) => id === entry.id)) entryAdded(entry);
      before = entries;
    },
  );
  const unloaded = () => (currentSlot.value ? undefined : documents.value.find(({ id }) => id === documentId.value));
  watch(unloaded, (entry) => entry && start(entry));
  watch(() => shared('bytes', documentId.value ?? ''), bytesShared);
}

function start(entry: DocumentEntry): void {
  const slot = new Slot(entry);
  setSlot(entry.id, slot);
  void slot.load(loadDocument);
}

/** An address is asked again on every visit. A file is, if the last visit did not find it. */
function revisit(slot: Slot | undefined): void {
  if (!slot || removed.has(slot)) return;
  const { entry, activity, document } = slot.state.peek();
  if (!activity && (entry.origin.kind === 'address' || !document)) void slot.load(loadDocument);
}

/** Slots that stay only to say that their document was removed. */
const removed = new WeakSet<Slot>();

function entryAdded({ id }: DocumentEntry): void {
  const slot = slots.peek().get(id);
  if (slot && removed.delete(slot) && !slot.state.peek().activity) setSlot(id, undefined);
}

function entryChanged(old: DocumentEntry, entry: DocumentEntry | undefined): void {
  const slot = slots.peek().get(old.id);
  if (!entry) requestHeaders.delete(old.id);
  if (!slot) return;
  if (!entry && slot === currentSlot.peek()) {
    removed.add(slot);
    const actions = [{ label: 'Close', run: () => navigate({ documentId: undefined }) }];
    slot.close({ tone: 'error', text: `${old.name} was removed in another tab.`, actions });
  } else if (!entry) {
    setSlot(old.id, undefined);
  } else if (entry.origin.kind === 'file' && ![old.revision, slot.entry.revision].includes(entry.revision)) {
    setSlot(old.id, undefined);
  } else if (!isReadAlike(entry, old) && !isReadAlike(entry, slot.entry)) {
    slot.update({ entry: { ...slot.entry, reading: entry.reading }, document: undefined });
    void slot.load(loadDocument);
  }
}

function isReadAlike({ reading: a }: DocumentEntry, { reading: b }: DocumentEntry): boolean {
  return a?.encoding === b?.encoding && a?.member === b?.member;
}

/** Another tab has found the file that this one is asking for. */
function bytesShared(bytes: unknown): void {
  const slot = currentSlot.peek();
  if (bytes && slot?.entry.origin.kind === 'file') revisit(slot);
}
