import { effect, signal } from '@preact/signals';
import { randomId } from '../../common/random-id.ts';
import { messageOf } from '../../hub/shared/errors.ts';
import { type Anchor, anchorKey } from '../../workspace/state.ts';
import { readStored, writeStored } from '../kit/web-storage.ts';
import { client } from './client.ts';
import { connection } from './connection.ts';

const STORAGE_KEY = 'lode:note-drafts:1';

/** What was typed and the hub has not yet stored. It lasts through a reload of the tab. */
export interface NoteDraft {
  anchor: Anchor;
  text: string;
  /** The ids of the texts that this one grew from. */
  replaces: string[];
  error?: string;
}

export const drafts = signal<Readonly<Record<string, NoteDraft>>>(readStored('sessionStorage', STORAGE_KEY) ?? {});
/** The ids of the texts that this tab wrote last. Among rival texts, the editor stays with its own. */
export const ownTexts = new Map<string, string>();
const saving = new Set<string>();

function setDraft(key: string, draft: NoteDraft | undefined): void {
  const { [key]: _before, ...others } = drafts.peek();
  drafts.value = draft ? { ...others, [key]: draft } : others;
  writeStored('sessionStorage', STORAGE_KEY, drafts.peek());
}

/** Saves at once, with one write under way at a time. `seen` names the texts that were in the editor. */
export function editNote(anchor: Anchor, text: string, seen: string[]): void {
  const key = anchorKey(anchor);
  const before = drafts.peek()[key];
  setDraft(key, { ...before, anchor, text, replaces: [...new Set([...(before?.replaces ?? []), ...seen])] });
  void save(key);
}

async function save(key: string): Promise<void> {
  const draft = drafts.peek()[key];
  if (!draft || saving.has(key)) return;
  const { anchor, text, replaces } = draft;
  const id = randomId();
  const written = text === '' ? undefined : { id, text, writtenAt: Date.now() };

  saving.add(key);
  // If the tab reloads before the answer comes, the next try must replace this one and not stand beside it.
  setDraft(key, { ...draft, replaces: [...replaces, id] });
  const error = await client
    .send({ type: 'write-note', ...anchor, replaces, text: written })
    .then(() => undefined, messageOf);
  saving.delete(key);

  const latest = drafts.peek()[key] ?? draft;
  if (error) return setDraft(key, { ...latest, error, replaces: latest.replaces.filter((other) => other !== id) });
  ownTexts.set(key, id);
  const remaining = latest.replaces.filter((other) => !replaces.includes(other));
  setDraft(
    key,
    latest.text === text && remaining.length === 1 ? undefined : { anchor, text: latest.text, replaces: remaining },
  );
  return save(key);
}

/** Tries again what storage refused, or what a reload interrupted. */
export function saveDrafts(): void {
  for (const key of Object.keys(drafts.peek())) void save(key);
}

function askBeforeClosing(event: Event): void {
  event.preventDefault();
}

/** Saves drafts whenever storage works, and while one has been refused, has the browser ask before the tab closes. */
export function guardDrafts(): void {
  saveDrafts();
  effect(() => {
    if (connection.value === 'working') saveDrafts();
  });
  effect(() => {
    if (!Object.values(drafts.value).some(({ error }) => error)) return;
    addEventListener('beforeunload', askBeforeClosing);
    return () => removeEventListener('beforeunload', askBeforeClosing);
  });
}

/** Drafts last through a reload, so there is nothing to ask. */
export function reloadWithDrafts(): void {
  removeEventListener('beforeunload', askBeforeClosing);
  location.reload();
}
