import { countUpTo } from '../../common/count-up-to.ts';
import type { Batch, ContainerKind, JsonNode } from '../document/node.ts';
import type { SparseIndex } from '../index/sparse-index.ts';

/** Where a container's children lie. Its checkpoints cut them into segments; a small container is one segment. */
export class ChildMap {
  readonly childCount: number;
  readonly #kind: ContainerKind;
  readonly #start: number;
  readonly #end: number;
  readonly #complete: boolean;
  readonly #offsets: readonly number[];
  readonly #indexes: readonly number[];
  /** The index may grow while this map is in use; the map keeps to what was there when it was made. */
  readonly #checkpoints: number;

  /** With `keepsToNode`, what a complete container has gained since `node` was taken is left out. */
  constructor(index: SparseIndex, node: JsonNode, kind: ContainerKind, keepsToNode = false) {
    const indexed = kind === 'stream' ? index.stream : index.containers.get(node.start);
    const { start, end, childCount, complete } = keepsToNode && node.complete ? node : (indexed ?? node);
    const bracket = kind === 'stream' ? 0 : 1;
    this.childCount = childCount;
    this.#kind = kind;
    this.#start = start + bracket;
    this.#end = complete ? end - bracket : end;
    this.#complete = complete;
    this.#offsets = indexed?.checkpointOffsets ?? [];
    this.#indexes = indexed?.checkpointIndexes ?? [];
    this.#checkpoints = end === indexed?.end ? this.#offsets.length : countUpTo(this.#offsets, end - 1);
  }

  /** The segments from `first` to `last`, both in, as one batch. */
  batch(first: number, last = first): Batch {
    const isFinal = last >= this.#checkpoints;
    const firstIndex = this.#indexes[first - 1] ?? 0;
    return {
      kind: this.#kind,
      start: this.#offsets[first - 1] ?? this.#start,
      end: isFinal ? this.#end : (this.#offsets[last] ?? this.#end),
      firstIndex,
      count: (isFinal ? this.childCount : (this.#indexes[last] ?? 0)) - firstIndex,
    };
  }

  segmentOfChild(index: number): number {
    return Math.min(countUpTo(this.#indexes, index), this.#checkpoints);
  }

  segmentOfOffset(offset: number): number {
    return Math.min(countUpTo(this.#offsets, offset), this.#checkpoints);
  }

  /** Joins segments while they fit in `targetBytes`. A batch that is larger is a single segment. */
  *batches(targetBytes: number, { wholeChildrenOnly = false } = {}): Generator<Batch> {
    const final = this.#checkpoints - (wholeChildrenOnly && !this.#complete ? 1 : 0);
    for (let first = 0; first <= final; ) {
      const fitsUpTo = this.batch(first).start + targetBytes;
      const lastThatFits = this.#end <= fitsUpTo ? final : this.segmentOfOffset(fitsUpTo) - 1;
      const last = Math.max(first, Math.min(lastThatFits, final));
      const batch = this.batch(first, last);
      if (batch.count > 0) yield batch;
      first = last + 1;
    }
  }
}
