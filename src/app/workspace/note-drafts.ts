import { effect, signal } from '@preact/signals';
import type { Closable } from '../../common/ownership.ts';
import { randomId } from '../../common/random-id.ts';
import { messageOf } from '../../hub/shared/errors.ts';
import type { Anchor } from '../../workspace/state.ts';
import { anchorKey } from '../../workspace/state.ts';
import type { Services } from '../services/services.ts';
import type { Workspace } from './workspace.ts';

const STORAGE_KEY = 'lode:note-drafts:1';

/** What was typed and the hub has not yet stored. It lasts through a reload of the tab. */
export interface NoteDraft {
  anchor: Anchor;
  text: string;
  /** The ids of the texts that this one grew from. */
  replaces: string[];
  error?: string;
}

export function createNoteDrafts({ hub, page }: Services, workspace: Workspace) {
  const drafts = signal<Readonly<Record<string, NoteDraft>>>(page.readStored('sessionStorage', STORAGE_KEY) ?? {});
  /** The ids of the texts that this tab wrote last. Among rival texts, the editor stays with its own. */
  const ownTexts = new Map<string, string>();
  const saving = new Set<string>();

  function setDraft(key: string, draft: NoteDraft | undefined): void {
    const { [key]: _before, ...others } = drafts.peek();
    drafts.value = draft ? { ...others, [key]: draft } : others;
    page.writeStored('sessionStorage', STORAGE_KEY, drafts.peek());
  }

  /** Saves at once, with one write under way at a time. `seen` names the texts that were in the editor. */
  function edit(anchor: Anchor, text: string, seen: string[]): void {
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
    const error = await hub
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
  function saveAll(): void {
    for (const key of Object.keys(drafts.peek())) void save(key);
  }

  saveAll();
  effect(() => {
    if (workspace.connection.value === 'working') saveAll();
  });
  let guard: Closable | undefined;
  effect(() => {
    guard?.close();
    guard = Object.values(drafts.value).some(({ error }) => error) ? page.askBeforeLeaving() : undefined;
  });

  /** Drafts last through a reload, so there is nothing to ask. */
  function reloadPage(): void {
    guard?.close();
    page.reload();
  }

  return { drafts, ownTexts, edit, saveAll, reloadPage };
}
