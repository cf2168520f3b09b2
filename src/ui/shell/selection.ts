import { batch, computed, effect, signal } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { type JsonNode, type Path, pathOf, type Trail } from '../../engine/document/node.ts';
import { toastError } from '../kit/toast.tsx';
import { until } from '../kit/until.ts';
import { navigate, selectedPath, view } from './location.ts';
import type { View } from './place.ts';
import { shown, shownDocument } from './shown.ts';

/** A node, with the way to it. In a document that is being indexed, `document.refresh` brings `node` up to date. */
export interface Located {
  readonly document: JsonDocument;
  readonly trail: Trail;
  readonly node: JsonNode;
}

interface Selection extends Located {
  /** What was asked for. It is longer than the trail when its end is not in the document, or not indexed yet. */
  readonly path: Path;
}

const found = signal<Selection>();
const rootKind = computed(() => shown.value?.document.root.kind);

/** The node at `selectedPath` in the shown document. */
export const selection = computed(() => (found.value?.document === shownDocument.value ? found.value : undefined));

/** What the inspector shows in place of the selection, such as a table's cell. */
export const inspected = signal<Located>();

export function locate(document: JsonDocument, trail: Trail): Located {
  return { document, trail, node: trail.at(-1) ?? document.root };
}

export function isSameNode(a: Located, b: Located | undefined): boolean {
  return a.document === b?.document && a.node.start === b.node.start && a.node.kind === b.node.kind;
}

/** Selects by trail, which needs no look-up and tells repeated keys apart. With a view to go `to`, Back undoes it. */
export function select(trail: Trail, to?: View): void {
  const document = shownDocument.peek();
  if (!document) return;
  batch(() => {
    navigate({ path: pathOf(trail), ...(to && { view: to }) }, { replace: !to });
    found.value = { ...locate(document, trail), path: selectedPath.peek() };
  });
}

/** Shows, in the tree, the node of the shown document that holds a byte, or else the one before it. */
export async function revealOffset(offset: number, signal?: AbortSignal): Promise<void> {
  const document = shownDocument.peek();
  const trail = await document?.trailNear(offset, { signal });
  if (trail && document === shownDocument.peek()) select(trail, view.peek() === 'tree' ? undefined : 'tree');
}

/** Keeps `selection` in step with the address. */
export function followSelectedPath(): void {
  let lastKind = rootKind.peek();
  effect(() => {
    const document = shownDocument.value;
    const path = selectedPath.value;
    const known = found.peek();
    const upToDate = known?.document === document && known?.path === path && lastKind === rootKind.value;
    lastKind = rootKind.value;
    if (!document) found.value = undefined;
    if (!document || upToDate) return undefined;
    const controller = new AbortController();
    lookUp(document, path, controller.signal).catch(toastError);
    return () => controller.abort();
  });
}

/** A link may lead to a node that is not indexed yet, so this tries again as the index grows. */
async function lookUp(document: JsonDocument, path: Path, signal: AbortSignal): Promise<void> {
  const fromEnd = path.some((step) => typeof step === 'number' && step < 0);
  for (let reached = -1; ; ) {
    const progress = shown.peek();
    const { complete } = document;
    const trail = path.length === 0 || (fromEnd && !complete) ? [] : await document.trailOf(path, { signal });
    signal.throwIfAborted();
    if (trail.length > reached) found.value = { ...locate(document, trail), path };
    reached = trail.length;
    if (complete || reached === path.length) return;
    await until(() => shown.value !== progress, signal);
  }
}
