// How a container of the draft differs from the one that it began as.
import type { Container, Draft, DraftList, DraftObject } from './draft.ts';
import type { KnownNode } from './known-nodes.ts';

export interface DraftChild {
  readonly value: Draft;
  readonly key?: string;
  readonly literal?: string | undefined;
}

/** As `Array.prototype.splice`. A child stays between any two. */
export interface ChildChange {
  readonly from: number;
  count: number;
  readonly added: DraftChild[];
}

interface Changes {
  /** Children that keep their place, though perhaps not their value or their key. */
  readonly kept: (DraftChild & { readonly home: KnownNode })[];
  readonly changes: ChildChange[];
}

/** Those that have no place in the base, in order. */
export function newChildrenOf(container: Container): DraftChild[] {
  if (container.is === 'list')
    return container.items.runs().flatMap((run) => ('item' in run ? { value: run.item } : []));
  const members = [...container.members].filter(([, { home }]) => !home).sort(([, a], [, b]) => a.rank - b.rank);
  return members.map(([key, { value, literal }]) => ({ key, value, literal }));
}

function changesInList({ items, inPlace }: DraftList, { children, childCount }: KnownNode): Changes {
  const changes: ChildChange[] = [];
  let [from, added]: [number, DraftChild[]] = [0, []];
  for (const run of [...items.runs(), { from: childCount, count: 0 }]) {
    if ('item' in run) added.push({ value: run.item });
    else {
      if (run.from > from || added.length > 0) changes.push({ from, count: run.from - from, added });
      [from, added] = [run.from + run.count, []];
    }
  }
  return {
    changes,
    kept: [...inPlace].map(([index, value]) => ({ home: children?.get(index)?.[0] as KnownNode, value })),
  };
}

/** Every member with a dropped key goes, or else an earlier one would come to count. */
function changesInObject(object: DraftObject, { children, childCount }: KnownNode): Changes {
  const kept = [...object.members].flatMap(([key, { home, value }]) => (home ? { home, key, value } : []));
  const homes = new Set(kept.map(({ home }) => home));
  const gone = [...object.dropped].flatMap((key) => children?.get(key) ?? []).filter((member) => !homes.has(member));
  const changes: ChildChange[] = [];
  function changeAt(from: number): ChildChange {
    const last = changes.at(-1);
    if (last && last.from + last.count === from) return last;
    const change = { from, count: 0, added: [] };
    changes.push(change);
    return change;
  }
  for (const { index } of gone.sort((a, b) => a.index - b.index)) changeAt(index).count++;
  for (const child of newChildrenOf(object)) changeAt(childCount).added.push(child);
  return { kept, changes };
}

export function changesIn(container: Container, base: KnownNode): Changes {
  return container.is === 'list' ? changesInList(container, base) : changesInObject(container, base);
}
