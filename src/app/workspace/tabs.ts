import type { ReadonlySignal } from '@preact/signals';
import { computed, effect, untracked } from '@preact/signals';
import type { Navigation } from '../navigation/navigation.ts';
import type { Place } from '../navigation/place.ts';
import { samePath } from '../navigation/place.ts';
import type { HubSignals } from './hub-signals.ts';
import type { Workspace } from './workspace.ts';

export type Tab = Partial<Pick<Place, 'documentId' | 'view'>> & { id: string; here: boolean };

/** The query belongs to it, because the path is one in the query's result. Each tab keeps its own view. */
type LinkedPlace = Omit<Place, 'view' | 'table'>;

const LINKED_KEY = 'linked-selection';

function same(a: LinkedPlace, b: LinkedPlace | undefined): boolean {
  return b !== undefined && a.documentId === b.documentId && a.query === b.query && samePath(a.path, b.path);
}

export type Tabs = ReturnType<typeof createTabs>;

/** Tells the other tabs where this one is, and keeps to their selection while tabs are linked. */
export function createTabs({ hub, follow }: HubSignals, workspace: Workspace, navigation: Navigation) {
  const { documentId, view, path, query } = navigation;
  const shared = computed(() => workspace.held<LinkedPlace>(LINKED_KEY));
  const own = computed<LinkedPlace>(() => ({ documentId: documentId.value, path: path.value, query: query.value }));

  function lead(): void {
    if (own.peek().documentId && !same(own.peek(), shared.peek())) workspace.hold(LINKED_KEY, own.peek());
  }

  /** Only a change leads or is followed, so that a tab that is opened on a node starts on that node. */
  function whenLinked(place: ReadonlySignal<unknown>, act: () => void): void {
    let last = place.peek();
    effect(() => {
      const changed = place.value !== last;
      last = place.value;
      if (changed && workspace.settings.peek().linkTabs) untracked(act);
    });
  }

  effect(() => hub.announce({ documentId: documentId.value, view: view.value }));
  void workspace.ready.then(() => {
    whenLinked(own, lead);
    whenLinked(shared, () => navigation.navigate({ ...shared.value, view: view.value }, { replace: true }));
  });

  return {
    /** Oldest first. */
    all: follow('$clients', () =>
      hub.clients().map(({ id, info }): Tab => ({ ...(info as Partial<Tab>), id, here: id === hub.id })),
    ),
    async link(linked: boolean): Promise<void> {
      await workspace.changeSettings({ linkTabs: linked });
      if (linked) lead();
    },
  };
}
