import { formatCount } from '../../common/format.ts';
import { LIMITS, mebibytes } from '../document/limits.ts';
import { type Container, copyOf, type Draft, DraftList, kindOf, opened, textDraft, UNKNOWN } from './draft.ts';
import type { KnownNodes } from './known-nodes.ts';
import { failureOf, type PatchOperation, quoted, type Steps } from './read-patch.ts';
import { PatchError } from './shared/patch-error.ts';
import { pointerOf } from './shared/pointer.ts';
import { type Comparison, nameOf, testValue, withArticle } from './test-value.ts';

const INDEX = /^(0|[1-9]\d*)$/;
const MOST_NEW_RECORDS = 1_000_000;

const startsWith = (steps: Steps, start: Steps) => start.every((step, at) => step === steps[at]);

/**
 * One run of the operations, in order, on a draft. A value that has not been looked up is carried along as unknown,
 * and what happens inside it is passed over. All else is exact, so each run finds out just what the next needs to go
 * one level deeper, and a run that misses nothing is the true one.
 */
export class Trial {
  root: Draft;
  /** Of the operations that change something. */
  count = 0;
  failure: PatchError | undefined;
  readonly comparisons: Comparison[] = [];
  readonly #known: KnownNodes;
  readonly #spareBytes: number;
  #operation!: PatchOperation;
  #copiedBytes = 0;

  constructor(known: KnownNodes, operations: readonly PatchOperation[], spareBytes: number) {
    this.root = { is: 'stored', node: known.root, isCopy: false };
    this.#known = known;
    this.#spareBytes = spareBytes;
    try {
      for (this.#operation of operations) if (this.#apply(this.#operation)) this.count++;
    } catch (error) {
      if (!(error instanceof PatchError)) throw error;
      this.failure = error;
    }
  }

  /** Returns whether it changes something. */
  #apply(operation: PatchOperation): boolean {
    const { path } = operation;
    switch (operation.op) {
      case 'test': {
        const testing = { known: this.#known, spareBytes: this.#spareBytes, comparisons: this.comparisons };
        testValue(operation, this.#get(path), operation.json, testing);
        return false;
      }
      case 'move':
        return this.#move(operation.from, path);
      case 'add':
        this.#add(path, textDraft(operation.json));
        break;
      case 'replace':
        this.#replace(path, textDraft(operation.json));
        break;
      case 'remove':
        this.#remove(path);
        break;
      case 'copy':
        this.#add(path, this.#copy(operation.from));
    }
    return true;
  }

  #get(path: Steps): Draft {
    if (path.length === 0) return this.root;
    const parent = this.#parentOf(path);
    return parent ? this.#child(parent, path, path.length - 1) : UNKNOWN;
  }

  #add(path: Steps, value: Draft): void {
    const [parent, step = ''] = [this.#parentOf(path), path.at(-1)];
    if (path.length === 0) this.#setRoot(value);
    if (!parent) return;
    parent.changedBy = this.#operation;
    if (parent.is === 'object') parent.set(step, value, this.#known);
    else parent.items.insert(this.#indexIn(parent, path, path.length - 1, true), value);
  }

  #replace(path: Steps, value: Draft): void {
    const parent = this.#parentOf(path);
    if (path.length === 0) this.#setRoot(value);
    if (!parent) return;
    this.#child(parent, path, path.length - 1);
    this.#set(parent, path.at(-1) ?? '', value);
  }

  #remove(path: Steps): void {
    if (path.length === 0) throw this.#fail('The root cannot be removed. Replace it instead.');
    const [parent, step = ''] = [this.#parentOf(path), path.at(-1)];
    if (!parent) return;
    parent.changedBy = this.#operation;
    if (parent.is === 'list') parent.remove(this.#indexIn(parent, path, path.length - 1));
    else if (this.#child(parent, path, path.length - 1)) parent.remove(step);
  }

  #move(from: Steps, path: Steps): boolean {
    const value = this.#get(from);
    if (startsWith(path, from)) {
      if (path.length === from.length) return false;
      throw this.#fail('A value cannot be moved into itself.');
    }
    const isSibling = from.length === path.length && startsWith(path, from.slice(0, -1));
    const [parent, key = ''] = [isSibling ? this.#parentOf(from) : undefined, path.at(-1)];
    if (parent?.is === 'object' && !parent.get(key, this.#known)) parent.rename(from.at(-1) ?? '', key, this.#known);
    else {
      this.#remove(from);
      this.#add(path, value);
    }
    return true;
  }

  #copy(from: Steps): Draft {
    return copyOf(this.#get(from), (bytes) => {
      this.#copiedBytes += bytes;
      if (this.#copiedBytes <= LIMITS.editBytes) return;
      throw this.#fail(`One patch can copy at most ${mebibytes(LIMITS.editBytes)}. A move has no such limit.`);
    });
  }

  /** JSON Lines stay JSON Lines, so there the new root's items take the place of the records. */
  #setRoot(value: Draft): void {
    const node = this.#known.root;
    if (node.kind !== 'stream' || value.is === 'unknown') {
      this.root = value;
      return;
    }
    const list = opened(value);
    if (list?.is !== 'list') throw this.#fail('The root is a series of records, so only an array can take its place.');
    const { length } = list.items;
    if (length > MOST_NEW_RECORDS) {
      throw this.#fail(`At most ${formatCount(MOST_NEW_RECORDS)} records can take the place of the root.`);
    }
    const runs = Array.from({ length }, (_, index) => ({ count: 1 as const, item: list.get(index, this.#known) }));
    this.root = new DraftList({ is: 'stored', node, isCopy: false }, runs);
  }

  /** Opens each container on the way. Undefined if one of them is unknown, and for the root. */
  #parentOf(path: Steps): Container | undefined {
    let [parent, value]: [Container | undefined, Draft] = [undefined, this.root];
    for (let depth = 0; depth < path.length && value.is !== 'unknown'; depth++) {
      const container = opened(value);
      if (!container) throw this.#failAt(path, depth, `is ${withArticle(kindOf(value))}, so it has no children`);
      if (!parent) this.root = container;
      else if (container !== value) this.#set(parent, path[depth - 1] ?? '', container);
      if (depth === path.length - 1) return container;
      parent = container;
      value = this.#child(container, path, depth);
    }
    return undefined;
  }

  #child(parent: Container, path: Steps, depth: number): Draft {
    if (parent.is === 'list') return parent.get(this.#indexIn(parent, path, depth), this.#known);
    const value = parent.get(path[depth] ?? '', this.#known);
    if (value) return value;
    throw this.#failAt(path, depth, `has no key ${quoted(path[depth] ?? '')}`);
  }

  /** Of a child that is there. */
  #set(parent: Container, step: string, value: Draft): void {
    if (parent.is === 'list') parent.set(Number(step), value, this.#known);
    else parent.set(step, value, this.#known);
  }

  #indexIn({ items: { length } }: DraftList, path: Steps, depth: number, isToAdd = false): number {
    const step = path[depth] ?? '';
    if (step === '-' && isToAdd) return length;
    if (step === '-') throw this.#failAt(path, depth, 'is an array, where "-" stands only for a new last item');
    if (!INDEX.test(step)) throw this.#failAt(path, depth, `is an array, and ${quoted(step)} is not an index`);
    if (Number(step) < length + Number(isToAdd)) return Number(step);
    throw this.#failAt(path, depth, `has ${formatCount(length, 'item')}, so ${quoted(step)} is past its end`);
  }

  #failAt(path: Steps, depth: number, cause: string): PatchError {
    return this.#fail(`${nameOf(pointerOf(path.slice(0, depth)))} ${cause}.`);
  }

  #fail(cause: string): PatchError {
    return failureOf(this.#operation, cause);
  }
}
