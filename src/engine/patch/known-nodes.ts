import { formatCount } from '../../common/format.ts';
import { isContainer } from '../document/node.ts';
import type { TreeReader } from '../tree/tree-reader.ts';
import { ChildFinder } from './find-children.ts';
import { workOnEach } from './gather-calls.ts';
import { type Child, rootAsChild } from './shared/child.ts';
import { PatchError } from './shared/patch-error.ts';
import type { PatchEngine } from './worker/tasks.ts';

/** A node of the document, with those of its children that have been looked up. */
export interface KnownNode extends Child {
  readonly depth: number;
  /** By index or by key. A key may have no member, or several. */
  children?: Map<number | string, KnownNode[]>;
}

/** Each takes a few kilobytes until the patch is planned. */
const MOST_CONTAINERS = 250_000;

/** Answers at once from what has been looked up, and notes what has not, to look all of that up together. */
export class KnownNodes {
  readonly root: KnownNode;
  readonly #engine: PatchEngine;
  readonly #document: TreeReader;
  readonly #missing = new Map<KnownNode, Set<number | string>>();
  #containerCount = 0;

  constructor(engine: PatchEngine, document: TreeReader) {
    this.root = { ...rootAsChild(document.root), depth: 0 };
    this.#engine = engine;
    this.#document = document;
  }

  get hasMissed(): boolean {
    return this.#missing.size > 0;
  }

  /** Undefined if that is not known yet. An index must be one that the list has. */
  childrenAt(parent: KnownNode, step: number | string): readonly KnownNode[] | undefined {
    const known = parent.children?.get(step);
    if (!known && !this.#missing.get(parent)?.add(step)) this.#missing.set(parent, new Set([step]));
    return known;
  }

  async lookUpMissing(): Promise<void> {
    const missing = [...this.#missing].sort(([a], [b]) => a.start - b.start);
    this.#missing.clear();
    await workOnEach(missing, async ([parent, steps]) => {
      const finder = new ChildFinder(this.#engine, this.#document, parent);
      const known = (child: Child): KnownNode => this.#add(child, parent);
      parent.children ??= new Map();
      const { children } = parent;
      if (parent.kind === 'object') {
        for (const [key, members] of await finder.withKeys(steps as Set<string>)) children.set(key, members.map(known));
      } else {
        for (const item of await finder.atIndexes(steps as Set<number>)) children.set(item.index, [known(item)]);
      }
    });
  }

  #add({ kind, start, end, childCount, index, keyStart, key }: Child, parent: KnownNode): KnownNode {
    if (isContainer(kind) && ++this.#containerCount > MOST_CONTAINERS) {
      const limit = `${formatCount(MOST_CONTAINERS)} arrays and objects`;
      throw new PatchError(`The paths of one patch can reach at most ${limit}. Split it into several.`);
    }
    return { kind, start, end, childCount, complete: true, index, keyStart, key, depth: parent.depth + 1 };
  }
}
