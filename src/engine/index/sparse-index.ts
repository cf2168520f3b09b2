import type { Place } from '../document/findings.ts';
import type { ContainerKind } from '../document/node.ts';

/**
 * A container that is too long to re-scan whole. Between two of its checkpoints lie less than a stride of children
 * and then one last child of any size, so any child is one short scan away.
 */
export interface IndexedContainer {
  readonly kind: ContainerKind;
  readonly start: number;
  end: number;
  childCount: number;
  complete: boolean;
  /** Where a child, or the white space before it, starts. The first child needs no checkpoint. */
  readonly checkpointOffsets: number[];
  /** That child's position. */
  readonly checkpointIndexes: number[];
}

export interface SparseIndex {
  readonly stride: number;
  /** The top level, as a container of values. Its `end` is how far the source has been indexed. */
  readonly stream: IndexedContainer;
  /** By `start`. */
  readonly containers: Map<number, IndexedContainer>;
  /** The end of each range, in order, from which any offset's line and column can be counted. */
  readonly landmarks: Place[];
}

export function newContainer(kind: ContainerKind, start: number): IndexedContainer {
  return { kind, start, end: start, childCount: 0, complete: false, checkpointOffsets: [], checkpointIndexes: [] };
}

export function shifted(container: IndexedContainer, by: number): IndexedContainer {
  const { start, end, checkpointOffsets } = container;
  return { ...container, start: start + by, end: end + by, checkpointOffsets: checkpointOffsets.map((at) => at + by) };
}

export function newIndex(stride: number): SparseIndex {
  return { stride, stream: newContainer('stream', 0), containers: new Map(), landmarks: [] };
}
