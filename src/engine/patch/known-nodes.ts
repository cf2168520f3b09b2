import type { TreeReader } from '../tree/tree-reader.ts';
import { ChildFinder } from './find-children.ts';
import { workOnEach } from './gather-calls.ts';
import { type Child, rootAsChild } from './shared/child.ts';
import type { PatchEngine } from './worker/tasks.ts';

/** A node of the document, with those of its children that have been looked up. */
export interface KnownNode extends Child {
  readonly depth: number;
  /** By index or by key. A key may have no member, or several. */
  children?: Map<number | string, KnownNode[]>;
}

/** Answers at once from what has been looked up, and notes what has not, to look all of that up together. */
export class KnownNodes {
  readonly root: KnownNode;
  readonly #engine: PatchEngine;
  readonly #document: TreeReader;
  readonly #missing = new Map<KnownNode, Set<number | string>>();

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
      const known = (child: Child): KnownNode => ({ ...child, depth: parent.depth + 1 });
      parent.children ??= new Map();
      const { children } = parent;
      if (parent.kind === 'object') {
        for (const [key, members] of await finder.withKeys(steps as Set<string>)) children.set(key, members.map(known));
      } else {
        for (const item of await finder.atIndexes(steps as Set<number>)) children.set(item.index, [known(item)]);
      }
    });
  }
}
