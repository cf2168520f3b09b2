// The document as the operations so far have left it. Only the containers that a path has gone through are in memory,
// and of those only the children that were named.
import { kindStartingWith, type NodeKind } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import type { KnownNode, KnownNodes } from './known-nodes.ts';
import type { PatchOperation } from './read-patch.ts';
import { type Run, RunList } from './run-list.ts';
import { membersOf, partsOf } from './shared/json-text.ts';

/** A value of the document, wherever it now stands. */
export interface Stored {
  readonly is: 'stored';
  readonly node: KnownNode;
  /** A byte of the document may stand in only one place, so a copy must be written out. */
  readonly isCopy: boolean;
}

/** In place of a value that has not been looked up yet. */
export const UNKNOWN = { is: 'unknown' } as const;

export type Container = DraftList | DraftObject;
export type Draft = { readonly is: 'text'; readonly json: string } | Stored | Container | typeof UNKNOWN;

export const textDraft = (json: string): Draft => ({ is: 'text', json });

const storedIn = ({ isCopy }: Stored, node?: KnownNode): Draft => (node ? { is: 'stored', node, isCopy } : UNKNOWN);

/** Without a `base`, it came from the patch. */
export class DraftList {
  readonly is = 'list';
  readonly base: Stored | undefined;
  readonly items: RunList<Draft>;
  /** What stands in the place of some of the base's items, by their index there. */
  readonly inPlace = new Map<number, Draft>();
  /** The last operation to add or remove a child. */
  changedBy: PatchOperation | undefined;

  constructor(base: Stored | undefined, runs: Iterable<Run<Draft>>) {
    this.base = base;
    this.items = new RunList(runs);
  }

  get(index: number, known: KnownNodes): Draft {
    const { run, offset } = this.items.find(index);
    if ('item' in run) return run.item;
    const base = this.base as Stored;
    return this.inPlace.get(run.from + offset) ?? storedIn(base, known.childrenAt(base.node, run.from + offset)?.[0]);
  }

  set(index: number, value: Draft, known: KnownNodes): void {
    const { run, offset } = this.items.find(index);
    if ('item' in run) run.item = value;
    else {
      // Its bytes will have to be found.
      this.get(index, known);
      this.inPlace.set(run.from + offset, value);
    }
  }

  remove(index: number): void {
    const { run, offset } = this.items.find(index);
    if ('from' in run) this.inPlace.delete(run.from + offset);
    this.items.remove(index);
  }
}

export interface DraftMember {
  value: Draft;
  /** The base's member whose place it has, perhaps under another key. */
  readonly home?: KnownNode | undefined;
  /** Orders those that have no home. */
  readonly rank: number;
  /** The key as the patch spells it. */
  readonly literal?: string | undefined;
}

export class DraftObject {
  readonly is = 'object';
  readonly base: Stored | undefined;
  readonly members = new Map<string, DraftMember>();
  /** Keys for which the base's members no longer count. */
  readonly dropped = new Set<string>();
  nextRank = 0;
  changedBy: PatchOperation | undefined;

  constructor(base: Stored | undefined) {
    this.base = base;
  }

  get(key: string, known: KnownNodes): Draft | undefined {
    return this.#member(key, known)?.value;
  }

  set(key: string, value: Draft, known: KnownNodes): void {
    this.members.set(key, { ...(this.#member(key, known) ?? { rank: this.nextRank++ }), value });
  }

  remove(key: string): void {
    this.members.delete(key);
    this.dropped.add(key);
  }

  /** The member stays in its place. No other may have the new key. */
  rename(key: string, newKey: string, known: KnownNodes): void {
    const member = this.#member(key, known) as DraftMember;
    this.remove(key);
    this.members.set(newKey, { ...member, literal: undefined });
  }

  #member(key: string, known: KnownNodes): DraftMember | undefined {
    const member = this.members.get(key);
    if (member || !this.base || this.dropped.has(key)) return member;
    const found = known.childrenAt(this.base.node, key);
    const home = found?.at(-1);
    return found?.length === 0 ? undefined : { value: storedIn(this.base, home), home, rank: 0 };
  }
}

/** The root of JSON Lines is an array here. */
export function kindOf(value: Exclude<Draft, typeof UNKNOWN>): Exclude<NodeKind, 'stream'> {
  if (value.is === 'list') return 'array';
  if (value.is === 'object') return 'object';
  const kind = value.is === 'text' ? kindStartingWith(value.json.charAt(0)) : value.node.kind;
  return kind === 'stream' ? 'array' : kind;
}

/** The same value in a form whose children can be reached. Undefined for a scalar. */
export function opened(value: Exclude<Draft, typeof UNKNOWN>): Container | undefined {
  if (value.is === 'list' || value.is === 'object') return value;
  const kind = kindOf(value);
  if (kind !== 'array' && kind !== 'object') return undefined;
  if (value.is === 'stored') {
    return kind === 'object'
      ? new DraftObject(value)
      : new DraftList(value, [{ from: 0, count: value.node.childCount }]);
  }
  if (kind === 'array') {
    return new DraftList(
      undefined,
      partsOf(value.json).map((json) => ({ count: 1, item: textDraft(json) })),
    );
  }
  const object = new DraftObject(undefined);
  for (const { key, literal, json } of membersOf(value.json)) {
    const rank = object.members.get(key)?.rank ?? object.nextRank++;
    object.members.set(key, { value: textDraft(json), rank, literal });
  }
  return object;
}

/** What a container in memory is taken to cost, beside its text. */
const CONTAINER_BYTES = 64;

/** `spend` is told about how many bytes each part takes, and may throw. */
export function copyOf(value: Draft, spend: (bytes: number) => void): Draft {
  const copyStored = (stored: Stored): Stored => {
    spend(sizeOf(stored.node));
    return { ...stored, isCopy: true };
  };
  if (value.is === 'stored') return copyStored(value);
  if (value.is === 'text' || value.is === 'unknown') {
    spend(value.is === 'text' ? value.json.length + 1 : 1);
    return value;
  }
  spend(CONTAINER_BYTES);
  const base = value.base && copyStored(value.base);
  if (value.is === 'list') {
    const runs = value.items.runs().map((run) => ('item' in run ? { ...run, item: copyOf(run.item, spend) } : run));
    const list = new DraftList(base, runs);
    for (const [index, item] of value.inPlace) list.inPlace.set(index, copyOf(item, spend));
    return list;
  }
  const object = new DraftObject(base);
  for (const [key, member] of value.members) object.members.set(key, { ...member, value: copyOf(member.value, spend) });
  for (const key of value.dropped) object.dropped.add(key);
  object.nextRank = value.nextRank;
  return object;
}
