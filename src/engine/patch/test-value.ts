// The `test` operation.
import { formatCount } from '../../common/format.ts';
import { kindStartingWith } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import { type Draft, type DraftList, type DraftObject, kindOf, opened } from './draft.ts';
import type { KnownNode, KnownNodes } from './known-nodes.ts';
import { failureOf, type PatchOperation, quoted, shown } from './read-patch.ts';
import { membersOf, partsOf } from './shared/json-text.ts';
import { pointerOf, pointerTo } from './shared/pointer.ts';
import { isSameValue } from './shared/same-value.ts';

/** A part of a test that takes reading the document. */
export interface Comparison {
  readonly operation: PatchOperation;
  readonly pointer: string;
  readonly node: KnownNode;
  readonly json: string;
}

/** A string is this many times as long with each character escaped. */
const MOST_GROWTH = 6;

export const nameOf = (pointer: string) => (pointer ? `The value at ${quoted(pointer)}` : 'The root');

export const withArticle = (kind: string) => (kind === 'null' ? kind : `${/^[ao]/.test(kind) ? 'an' : 'a'} ${kind}`);

const inOneLine = (json: string) => shown(json.slice(0, 1000).replace(/[\r\n]\s*/g, ' '));

export function differs({ operation, pointer, json }: Omit<Comparison, 'node'>, actual: string) {
  return failureOf(operation, `${nameOf(pointer)} is ${inOneLine(actual)}, not ${inOneLine(json)}.`);
}

export interface Testing {
  readonly known: KnownNodes;
  /** How much more than its expected text a container may have, and yet be read whole. */
  readonly spareBytes: number;
  readonly comparisons: Comparison[];
}

/** Throws if the draft alone shows a difference. What is left to compare is added to `comparisons`. */
export function testValue(operation: PatchOperation, tested: Draft, expected: string, testing: Testing): void {
  const { known, spareBytes, comparisons } = testing;
  const waiting = [{ value: tested, json: expected, pointer: pointerOf(operation.path) }];
  const fail = (pointer: string, cause: string) => failureOf(operation, `${nameOf(pointer)} ${cause}.`);

  function openList(list: DraftList, json: string, pointer: string): void {
    const items = partsOf(json);
    const { length } = list.items;
    if (length !== items.length) throw fail(pointer, `has ${formatCount(length, 'item')}, not ${items.length}`);
    for (const [index, json] of items.entries()) {
      waiting.push({ value: list.get(index, known), json, pointer: pointerTo(pointer, index) });
    }
  }

  function openObject(object: DraftObject, json: string, pointer: string): void {
    const members = new Map(membersOf(json).map(({ key, json }) => [key, json]));
    for (const [key, json] of members) {
      const value = object.get(key, known);
      if (!value) throw fail(pointer, `has no key ${quoted(key)}`);
      waiting.push({ value, json, pointer: pointerTo(pointer, key) });
    }
    if (hasOtherKeys(object, members, known)) throw fail(pointer, 'has more keys than were expected');
  }

  for (const { value, json, pointer } of waiting) {
    if (value.is === 'unknown') continue;
    if (value.is === 'text') {
      if (isSameValue(value.json, json)) continue;
      throw differs({ operation, pointer, json }, value.json);
    }
    const node = value.is === 'stored' && value.node.kind !== 'stream' ? value.node : undefined;
    if (node && (node.kind === 'number' || sizeOf(node) <= MOST_GROWTH * json.length + spareBytes)) {
      comparisons.push({ operation, pointer, node, json });
      continue;
    }
    const [kind, container] = [kindOf(value), opened(value)];
    if (!container || kind !== kindStartingWith(json.charAt(0))) {
      throw fail(pointer, `is ${container ? withArticle(kind) : `a long ${kind}`}, not ${inOneLine(json)}`);
    }
    if (container.is === 'list') openList(container, json, pointer);
    else openObject(container, json, pointer);
  }
}

/** The base's other keys are not known, but they are there if the known ones do not account for all its members. */
function hasOtherKeys(object: DraftObject, expected: ReadonlyMap<string, string>, known: KnownNodes): boolean {
  const { base, members, dropped } = object;
  if ([...members.keys()].some((key) => !expected.has(key))) return true;
  if (!base) return false;
  let count = 0;
  for (const key of new Set([...expected.keys(), ...dropped])) {
    count += known.childrenAt(base.node, key)?.length ?? Number.POSITIVE_INFINITY;
  }
  return count < base.node.childCount;
}
