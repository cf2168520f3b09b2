import type { Batch, ContainerKind, JsonNode } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import { ChildMap } from '../tree/child-map.ts';
import type { TreeReader } from '../tree/tree-reader.ts';
import { workOnEach } from './gather-calls.ts';
import type { Child } from './shared/child.ts';
import { keyFilter } from './shared/key-filter.ts';
import { childIn } from './shared/listed-batch.ts';
import type { ChildrenRequest } from './worker/list-children.ts';
import type { PatchEngine } from './worker/tasks.ts';

/** How many strides of an object one call looks through. */
const BATCH_STRIDES = 16;

/** Finds many children of one container at a time. */
export class ChildFinder {
  readonly map: ChildMap;
  readonly #engine: PatchEngine;
  readonly #document: TreeReader;
  readonly #batchBytes: number;

  constructor(engine: PatchEngine, document: TreeReader, parent: JsonNode) {
    this.map = new ChildMap(document.index, parent, parent.kind as ContainerKind);
    this.#engine = engine;
    this.#document = document;
    this.#batchBytes = BATCH_STRIDES * document.index.stride;
  }

  /** Gives a segment's children by their position in it, each made only when it is asked for. */
  async readSegment(batch: Batch): Promise<(position: number) => Child> {
    if (sizeOf(batch) > this.#batchBytes) {
      const children = await this.#list(batch);
      return (position) => children[position] as Child;
    }
    const listed = await this.#engine.call('listBatch', { source: this.#document.source, batch });
    return (position) => childIn(listed, position);
  }

  async #list(batch: Batch, only?: Pick<ChildrenRequest, 'indexes' | 'filter'>): Promise<Child[]> {
    const { source, index } = this.#document;
    const request = { source, batch, stride: index.stride, wholeUpTo: this.#batchBytes, ...only };
    return (await this.#engine.call('listChildren', request)).map((child) => this.#document.refresh(child));
  }

  async atIndexes(wanted: Iterable<number>): Promise<Child[]> {
    const bySegment = new Map<number, number[]>();
    for (const index of wanted) {
      const segment = this.map.segmentOfChild(index);
      if (!bySegment.get(segment)?.push(index)) bySegment.set(segment, [index]);
    }
    const found: Child[][] = [];
    await workOnEach([...bySegment], async ([segment, indexes]) => {
      found.push(await this.#list(this.map.batch(segment), { indexes }));
    });
    return found.flat();
  }

  /** For each key, all the members that have it, in order. It takes one pass over the object. */
  async withKeys(keys: ReadonlySet<string>): Promise<Map<string, Child[]>> {
    const filter = keyFilter(keys);
    const found = new Map<string, Child[]>();
    for (const key of keys) found.set(key, []);
    await workOnEach([...this.map.batches(this.#batchBytes)], async (batch) => {
      for (const child of await this.#list(batch, { filter })) found.get(child.key ?? '')?.push(child);
    });
    for (const members of found.values()) members.sort((a, b) => a.index - b.index);
    return found;
  }
}
