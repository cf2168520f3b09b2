import { batch, computed, effect, signal } from '@preact/signals';
import { until } from '../../common/watch.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Path, Trail } from '../../engine/document/node.ts';
import { pathOf } from '../../engine/document/node.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { View } from '../navigation/place.ts';
import type { Services } from '../services/services.ts';
import type { Inspected, Located } from './located-node.ts';
import { locate } from './located-node.ts';
import type { Shown } from './shown-document.ts';

interface Selected extends Located {
  /** What was asked for. It is longer than the trail when its end is not in the document, or not indexed yet. */
  readonly path: Path;
}

export type Selection = ReturnType<typeof createSelection>;

/** What the state of a view is made with. */
export interface ViewContext extends Services {
  readonly navigation: Navigation;
  readonly shown: Shown;
  readonly selection: Selection;
}

/** The node at the address's path in the shown document. */
export function createSelection({ page, navigation, shown }: Services & { navigation: Navigation; shown: Shown }) {
  const found = signal<Selected>();
  const rootKind = computed(() => shown.growing.value?.document.root.kind);

  /** A link may lead to a node that is not indexed yet, so this tries again as the index grows. */
  async function lookUp(document: JsonDocument, path: Path, signal: AbortSignal): Promise<void> {
    const fromEnd = path.some((step) => typeof step === 'number' && step < 0);
    for (let reached = -1; ; ) {
      const progress = shown.growing.peek();
      const { complete } = document;
      const trail = path.length === 0 || (fromEnd && !complete) ? [] : await document.trailOf(path, { signal });
      signal.throwIfAborted();
      if (trail.length > reached) found.value = { ...locate(document, trail), path };
      reached = trail.length;
      if (complete || reached === path.length) return;
      await until(() => shown.growing.value !== progress, signal);
    }
  }

  let lastKind = rootKind.peek();
  effect(() => {
    const document = shown.document.value;
    const path = navigation.path.value;
    const known = found.peek();
    const upToDate = known?.document === document && known?.path === path && lastKind === rootKind.value;
    lastKind = rootKind.value;
    if (!document) found.value = undefined;
    if (!document || upToDate) return undefined;
    const controller = new AbortController();
    lookUp(document, path, controller.signal).catch(page.toastError);
    return () => controller.abort();
  });

  /** Selects by trail, which needs no look-up and tells repeated keys apart. With a view to go `to`, Back undoes it. */
  function select(trail: Trail, to?: View): void {
    const document = shown.document.peek();
    if (!document) return;
    batch(() => {
      navigation.navigate({ path: pathOf(trail), ...(to && { view: to }) }, { replace: !to });
      found.value = { ...locate(document, trail), path: navigation.path.peek() };
    });
  }

  return {
    current: computed(() => (found.value?.document === shown.document.value ? found.value : undefined)),
    /** What the inspector shows in place of the selection, such as a table's cell. */
    inspected: signal<Inspected>(),
    /** Set until the inspector has been opened, and the record in it has the keyboard. */
    isRecordWanted: signal(false),
    select,

    /** Shows, in the tree or the text, the node of the shown document that holds a byte, or else the one before it. */
    async revealOffset(offset: number, signal?: AbortSignal): Promise<void> {
      const document = shown.document.peek();
      const trail = await document?.trailNear(offset, { signal });
      if (trail && document === shown.document.peek())
        select(trail, ['tree', 'text'].includes(navigation.view.peek()) ? undefined : 'tree');
    },
  };
}
