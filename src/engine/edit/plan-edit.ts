import type { ReadOptions } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import { isContainer, type JsonNode, type Row, type Trail } from '../document/node.ts';
import { readSpan } from '../source/read.ts';
import { sizeOf } from '../source/source.ts';
import { changeOf, type Splice, tooMuchText } from './change.ts';
import { checkValue } from './check-value.ts';
import type { EditedDocument } from './edited-document.ts';
import type { Operation } from './operations.ts';
import { type Plan, type PlanOptions, startingAt } from './plan.ts';
import { renameKey } from './rename-key.ts';
import { replaceValues, reviseValue } from './replace-values.ts';
import { EditError } from './shared/edit-error.ts';
import { type ChildSplice, spliceChildren } from './splice-children.ts';

/** Up to this size, a container is compared with its new text. */
const MOST_REVISED_BYTES = 2 ** 22;

/** One operation on one node. */
class NodeEdit {
  rootGains = 0;
  readonly #document: EditedDocument;
  readonly #trail: Trail;
  readonly #options: ReadOptions;

  constructor(document: EditedDocument, trail: Trail, { signal }: ReadOptions) {
    this.#document = document;
    this.#trail = trail;
    this.#options = { signal };
  }

  get #row(): Row {
    const row = this.#trail.at(-1);
    if (!row) throw new EditError('That cannot be done to the root. Select a node inside it.');
    return row;
  }

  get #parent(): JsonNode {
    return this.#trail.at(-2) ?? this.#document.root;
  }

  async set(json: string): Promise<Splice[]> {
    const row = this.#trail.at(-1);
    const { kind, start, end } = row ?? this.#document.root;
    if (kind === 'stream') throw new EditError('This document is a series of records. Select one of them.');
    await checkValue(this.#document, json, this.#options);
    const one = { old: { start, end, keyStart: row?.keyStart ?? start }, parent: row && this.#parent.kind, json };
    if (end - start <= MOST_REVISED_BYTES) return reviseValue(this.#document, one, this.#options);
    return replaceValues(this.#document, [one], this.#options);
  }

  async rename(key: string): Promise<Splice[]> {
    const { keyStart, start, key: old } = this.#row;
    if (keyStart === undefined) throw new EditError('An item of a list has no key.');
    if (key === old) return [];
    await this.#refuseTaken(this.#parent, key);
    return renameKey(this.#document, { keyStart, start }, key, this.#options);
  }

  async insert({ where, key, json }: Operation & { kind: 'insert' }): Promise<Splice[]> {
    const parent = where === 'inside' ? (this.#trail.at(-1) ?? this.#document.root) : this.#parent;
    if (!isContainer(parent.kind)) throw new EditError('Only an object or an array can take a new value.');
    const from = where === 'inside' ? parent.childCount : this.#row.index + Number(where === 'after');
    if (parent.kind === 'object') {
      if (key === undefined) throw new EditError('A member of an object needs a key.');
      await this.#refuseTaken(parent, key);
    }
    await checkValue(this.#document, json, this.#options);
    const members = [{ key: parent.kind === 'object' ? key : undefined, value: json }];
    return this.#splice(parent, { from, count: 0, members });
  }

  async duplicate(): Promise<Splice[]> {
    const row = this.#row;
    if (sizeOf(row) > LIMITS.editBytes) throw tooMuchText();
    let key = row.key === undefined ? undefined : `${row.key} copy`;
    for (let copy = 2; key !== undefined && (await this.#has(this.#parent, key)); copy++)
      key = `${row.key} copy ${copy}`;
    const value = await readSpan(this.#document.source, row);
    return this.#splice(this.#parent, { from: row.index + 1, count: 0, members: [{ key, value }] });
  }

  async move(to: number): Promise<Splice[]> {
    const { index, start, end, keyStart = start } = this.#row;
    if (!Number.isInteger(to) || to < 0 || to >= this.#parent.childCount) {
      throw new EditError(`Give a position from 0 to ${(this.#parent.childCount - 1).toLocaleString('en')}.`);
    }
    if (to === index) return [];
    const cut = { from: index, count: 1 };
    const insertion = { from: to > index ? to + 1 : to, count: 0, members: [{ value: { start: keyStart, end } }] };
    return this.#splice(this.#parent, ...(to > index ? [cut, insertion] : [insertion, cut]));
  }

  remove(): Promise<Splice[]> {
    return this.#splice(this.#parent, { from: this.#row.index, count: 1 });
  }

  async #has(parent: JsonNode, key: string): Promise<boolean> {
    return (await this.#document.indexOfKey(parent, key, this.#options)) !== undefined;
  }

  async #refuseTaken(parent: JsonNode, key: string): Promise<void> {
    if (await this.#has(parent, key)) throw new EditError('This object has that key already.');
  }

  async #splice(parent: JsonNode, ...splices: ChildSplice[]): Promise<Splice[]> {
    const { root } = this.#document;
    if (parent.kind === root.kind && parent.start === root.start) {
      for (const { count, members = [] } of splices) this.rootGains += members.length - count;
    }
    const all: Splice[] = [];
    for await (const some of spliceChildren(this.#document, parent, splices, this.#options)) all.push(...some);
    return all;
  }
}

function splicesFor(edit: NodeEdit, operation: Exclude<Operation, { kind: 'remove-matching' | 'replace-all' }>) {
  switch (operation.kind) {
    case 'set':
      return edit.set(operation.json);
    case 'rename':
      return edit.rename(operation.key);
    case 'insert':
      return edit.insert(operation);
    case 'move':
      return edit.move(operation.to);
    default:
      return edit[operation.kind]();
  }
}

/** Works out what an operation on the node at the trail's end does to the bytes. Rejects with an `EditError` or a `LimitError`. */
export async function planEdit(
  document: EditedDocument,
  trail: Trail,
  operation: Operation,
  options: PlanOptions = {},
): Promise<Plan> {
  const starting = startingAt(document, options);
  if (operation.kind === 'remove-matching' || operation.kind === 'replace-all') {
    const { planRemoval, planReplacement } = await import('./plan-many.ts');
    return operation.kind === 'replace-all'
      ? planReplacement({ document, trail, starting }, operation, options)
      : planRemoval({ document, trail, starting }, operation.spec, options);
  }
  const edit = new NodeEdit(document, trail, options);
  const splices = await splicesFor(edit, operation);
  return { change: changeOf(starting, splices), count: Math.min(1, splices.length), rootGains: edit.rootGains };
}
