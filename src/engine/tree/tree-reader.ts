import { mapInOrder } from '../../pool/index.ts';
import type { ReadOptions, StringOptions, Text, TextOptions } from '../document/json-document.ts';
import { LIMITS, LimitError, mebibytes } from '../document/limits.ts';
import { type Batch, isContainer, type JsonNode, type Path, type Row, type Trail } from '../document/node.ts';
import type { SparseIndex } from '../index/sparse-index.ts';
import type { Source, Span } from '../source/source.ts';
import { ChildMap } from './child-map.ts';
import type { TreeEngine } from './worker/tasks.ts';

/** How much of an object one call looks through for a key. */
const KEY_SEARCH_BYTES = 2 ** 20;

/** Someone is waiting to see whatever is read here. */
const urgently = (signal?: AbortSignal) => ({ signal, priority: 'user-blocking' }) as const;

function partOf(value: Span, skipBytes: number, maxBytes = Number.POSITIVE_INFINITY): Span {
  const start = value.start + skipBytes;
  const end = Math.min(value.end, start + maxBytes);
  if (end - start <= LIMITS.valueBytes) return { start, end };
  const sizes = `${mebibytes(end - start)}, and at most ${mebibytes(LIMITS.valueBytes)} can be taken in one piece`;
  throw new LimitError(`This value is ${sizes}. Export it instead.`);
}

/** Reads nodes of an indexed source. It looks places up in the index, and leaves the bytes to the pool. */
export class TreeReader {
  source: Source;
  readonly #engine: TreeEngine;
  readonly index: SparseIndex;
  protected firstValue: JsonNode | undefined;

  constructor(engine: TreeEngine, source: Source, index: SparseIndex) {
    this.#engine = engine;
    this.source = source;
    this.index = index;
  }

  get root(): JsonNode {
    return this.firstValue && this.index.stream.childCount === 1 ? this.refresh(this.firstValue) : this.#stream;
  }

  get #stream(): JsonNode {
    const { kind, start, end, childCount, complete } = this.index.stream;
    return { kind, start, end, childCount, complete };
  }

  /** Lets `root` be the first top-level value, once that has been indexed. */
  async findRoot(options?: ReadOptions): Promise<void> {
    if (this.firstValue || this.index.stream.childCount !== 1) return;
    const [row] = await this.children(this.#stream, 0, 1, options);
    if (!row) return;
    const { kind, start, end, childCount, complete } = row;
    this.firstValue = { kind, start, end, childCount, complete };
  }

  refresh<Node extends JsonNode>(node: Node): Node {
    const indexed = node.kind === 'stream' ? this.index.stream : this.index.containers.get(node.start);
    if (!indexed) return node;
    const { end, childCount, complete } = indexed;
    const isCurrent = node.end === end && node.childCount === childCount && node.complete === complete;
    return isCurrent ? node : { ...node, end, childCount, complete };
  }

  async children(parent: JsonNode, from: number, count: number, { signal }: ReadOptions = {}): Promise<Row[]> {
    const map = this.#mapOf(parent);
    const to = Math.min(from + count, map?.childCount ?? 0);
    if (!map || from >= to) return [];
    const calls: Promise<Row[]>[] = [];
    for (let segment = map.segmentOfChild(from), last = map.segmentOfChild(to - 1); segment <= last; segment++) {
      calls.push(this.#engine.call('listRows', { ...this.#listing(map.batch(segment)), from, to }, urgently(signal)));
    }
    return (await Promise.all(calls)).flat().map((row) => this.refresh(row));
  }

  trailOf(path: Path, options?: ReadOptions): Promise<Trail> {
    return this.#descend(options, async (node, map, depth) => {
      const step = path[depth];
      if (step === undefined) return undefined;
      if (node.kind === 'object') return this.indexOfKey(node, String(step), options);
      // A JSON Pointer spells an index as it does a key.
      if (!/^(0|-?[1-9]\d*)$/.test(String(step))) return undefined;
      const index = Number(step) < 0 ? map.childCount + Number(step) : Number(step);
      return index >= 0 ? index : undefined;
    });
  }

  /** Looks from the end, as the last of a repeated key wins. */
  async indexOfKey(object: JsonNode, key: string, { signal }: ReadOptions = {}): Promise<number | undefined> {
    const batches = [...(this.#mapOf(object)?.batches(KEY_SEARCH_BYTES) ?? [])].reverse();
    const lookIn = (batch: Batch, signal: AbortSignal) =>
      this.#engine.call('findKey', { ...this.#listing(batch), wholeUpTo: KEY_SEARCH_BYTES, key }, urgently(signal));
    for await (const index of mapInOrder(batches, lookIn, { ahead: 2 * this.#engine.size, signal })) {
      if (index !== undefined) return index;
    }
    return undefined;
  }

  async trailAt(offset: number, options?: ReadOptions): Promise<Trail> {
    return (await this.trailNear(offset, options)).filter(({ end }) => offset < end);
  }

  trailNear(wanted: number, options?: ReadOptions): Promise<Trail> {
    const offset = Math.min(wanted, this.root.end - 1);
    return this.#descend(options, async (node, map) => {
      const batch = map.batch(map.segmentOfOffset(offset));
      if (offset < node.start || offset >= node.end || batch.count === 0) return undefined;
      return this.#engine.call('findOffset', { ...this.#listing(batch), offset }, urgently(options?.signal));
    });
  }

  batches(parent: JsonNode, targetBytes: number): Iterable<Batch> {
    return this.#mapOf(parent, parent.kind === 'stream')?.batches(targetBytes, { wholeChildrenOnly: true }) ?? [];
  }

  async text(value: Span, { layout = 'raw', maxBytes, signal }: TextOptions = {}): Promise<Text> {
    const part = partOf(value, 0, maxBytes);
    const truncated = part.end < value.end;
    const request = { source: this.source, ...part, form: layout, isCut: truncated };
    return { text: await this.#engine.call('readText', request, urgently(signal)), truncated };
  }

  async string({ start, end }: Span, { skipBytes = 0, maxBytes, signal }: StringOptions = {}): Promise<Text> {
    const part = partOf({ start, end }, skipBytes, maxBytes);
    const request = { source: this.source, value: { start, end }, part };
    return { text: await this.#engine.call('readStringPart', request, urgently(signal)), truncated: part.end < end };
  }

  /** Walks down from the root, for as long as `choose` names a child. */
  async #descend(
    options: ReadOptions | undefined,
    choose: (node: JsonNode, map: ChildMap, depth: number) => Promise<number | undefined>,
  ): Promise<Row[]> {
    const trail: Row[] = [];
    for (let node = this.root; ; ) {
      const map = this.#mapOf(node);
      const index = map && (await choose(node, map, trail.length));
      const [row] = index === undefined ? [] : await this.children(node, index, 1, options);
      if (!row) return trail;
      trail.push(row);
      node = row;
    }
  }

  #mapOf(node: JsonNode, keepsToNode = false): ChildMap | undefined {
    return isContainer(node.kind) ? new ChildMap(this.index, node, node.kind, keepsToNode) : undefined;
  }

  #listing(batch: Batch) {
    return { source: this.source, stride: this.index.stride, batch };
  }
}
