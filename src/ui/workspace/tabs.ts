import { computed, effect, untracked } from '@preact/signals';
import { documentId, navigate, query, selectedPath, view } from '../shell/location.ts';
import { type Place, samePath } from '../shell/place.ts';
import { client, follow } from './client.ts';
import { changeSettings, held, hold, settings } from './connection.ts';

export type Tab = Partial<Pick<Place, 'documentId' | 'view'>> & { id: string; here: boolean };

/** Oldest first. */
export const tabs = follow('$clients', () =>
  client.clients().map(({ id, info }): Tab => ({ ...(info as Partial<Tab>), id, here: id === client.id })),
);

export function announceTab(): void {
  effect(() => client.announce({ documentId: documentId.value, view: view.value }));
}

/** The query belongs to it, because the path is one in the query's result. Each tab keeps its own view. */
type Selection = Omit<Place, 'view'>;

const SELECTION_KEY = 'linked-selection';
const shared = computed(() => held<Selection>(SELECTION_KEY));
const own = computed<Selection>(() => ({ documentId: documentId.value, path: selectedPath.value, query: query.value }));

function same(a: Selection, b: Selection | undefined): boolean {
  return b !== undefined && a.documentId === b.documentId && a.query === b.query && samePath(a.path, b.path);
}

function lead(): void {
  if (own.peek().documentId && !same(own.peek(), shared.peek())) hold(SELECTION_KEY, own.peek());
}

export async function linkTabs(linked: boolean): Promise<void> {
  await changeSettings({ linkTabs: linked });
  if (linked) lead();
}

/** Only a change leads or is followed, so that a tab that is opened on a node starts on that node. */
export async function followLinkedTabs(): Promise<void> {
  await client.ready;
  const whenLinked = (read: () => unknown, act: () => void) => {
    let last = read();
    effect(() => {
      const changed = read() !== last;
      last = read();
      if (changed && settings.peek().linkTabs) untracked(act);
    });
  };
  whenLinked(() => own.value, lead);
  whenLinked(
    () => shared.value,
    () => navigate({ ...shared.value, view: view.value }, { replace: true }),
  );
}
