import { app } from '../../app/instance.ts';

let held: { readonly keys: KeyboardEvent[]; readonly holding: AbortController } | undefined;

/** Keeps the keys that are pressed while an editor is `opening` from the view, where they would be commands. */
export async function holdEarlyKeys(opening: Promise<unknown>): Promise<void> {
  if (app.edits.draft.peek()) return;
  takeEarlyKeys();
  const own = { keys: [] as KeyboardEvent[], holding: new AbortController() };
  held = own;
  function hold(event: KeyboardEvent): void {
    own.keys.push(event);
    // The editor may be slow to come, or never come, and must not trap the keyboard.
    if (event.key === 'Escape' || event.key === 'Tab') own.holding.abort();
    else {
      event.stopPropagation();
      if (!event.ctrlKey && !event.metaKey) event.preventDefault();
    }
  }
  const options = { capture: true, signal: own.holding.signal };
  addEventListener('keydown', hold, options);
  addEventListener('pointerdown', takeEarlyKeys, options);
  await opening;
  if (held === own && !app.edits.draft.peek()) takeEarlyKeys();
}

export function takeEarlyKeys(): readonly KeyboardEvent[] {
  const keys = held?.keys ?? [];
  held?.holding.abort();
  held = undefined;
  return keys;
}
