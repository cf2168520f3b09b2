// What one level of a comparison comes to. Addresses only suggest which child became which: whatever they suggest,
// the steps make the old container into the new.
import { isContainer } from '../../document/node.ts';
import { sizeOf } from '../../source/source.ts';
import type { Child } from './child.ts';
import type { Links } from './links.ts';

export type Step = { readonly path: string } & (
  | { readonly op: 'remove' }
  | { readonly op: 'move'; readonly from: string }
  | { readonly op: 'add'; readonly now: Child }
  /** Comes to nothing, a `replace`, or the steps inside. */
  | { readonly op: 'compare'; readonly old: Child; readonly now: Child }
);

/** A container's children, read as they are asked for. */
export interface Children {
  /** Undefined past the last. */
  at(index: number): Promise<Child | undefined> | Child | undefined;
  /** The one whose value starts at an offset. */
  startingAt(offset: number): Promise<Child | undefined> | Child | undefined;
  /** How many of them are sure to end at or before an offset. It need not be all that do. */
  countBefore(offset: number): number;
  /** For each key, all the members that have it, in order. */
  withKeys(keys: ReadonlySet<string>): Promise<ReadonlyMap<string, readonly Child[]>>;
}

export interface Sides {
  readonly old: Children;
  readonly now: Children;
  readonly links: Links;
}

export function isUntouched(links: Links, old: Child, now: Child): boolean {
  return sizeOf(old) === sizeOf(now) && links.sharedLength(old.start, now.start) >= sizeOf(old);
}

/** Whether two values are one container, whose children can be compared. */
export function isSameContainer(links: Links, old: Child, now: Child): boolean {
  if (old.kind !== now.kind || !isContainer(old.kind)) return false;
  return old.kind === 'stream' || links.originOf(now.start) === old.start;
}

/** How many children, from these two on, are known to be the same bytes, keys included. */
export function untouchedCount({ old: children, links }: Sides, old: Child, now: Child): number {
  const length = links.sharedLength(old.keyStart, now.keyStart);
  if (length < old.end - old.keyStart || now.end - now.keyStart !== old.end - old.keyStart) return 0;
  return Math.max(1, children.countBefore(old.keyStart + length) - old.index);
}

/** The old child that a new one was. */
export function ancestorOf({ old, links }: Sides, now: Child | undefined) {
  const origin = now && links.originOf(now.start);
  return origin === undefined ? undefined : old.startingAt(origin);
}

/** The new child that an old one became. */
export function heirOf({ now, links }: Sides, old: Child | undefined) {
  const fate = old && links.fateOf(old.start);
  return fate === undefined ? undefined : now.startingAt(fate);
}

/** An operation's text up to its value, or else up to its closing brace. */
export function operationStart(op: 'add' | 'replace' | 'remove' | 'move', path: string, from?: string): string {
  const source = from === undefined ? '' : ` "from": ${JSON.stringify(from)},`;
  const value = op === 'add' || op === 'replace' ? ', "value": ' : '';
  return `,\n  {"op": "${op}",${source} "path": ${JSON.stringify(path)}${value}`;
}
