// Sorting and its kin. Each takes the items, and a key for each.
import { compare } from '../values/compare.ts';
import { arrayOf, type Value } from '../values/value.ts';

export type Ordering = (items: readonly Value[], keys: readonly Value[]) => Value;

const sortedPositions = (keys: readonly Value[]) =>
  keys.map((_, at) => at).sort((a, b) => compare(keys[a] ?? null, keys[b] ?? null) || a - b);

function groupsOf(items: readonly Value[], keys: readonly Value[]): Value[][] {
  const groups: Value[][] = [];
  let last: Value | undefined;
  for (const at of sortedPositions(keys)) {
    const key = keys[at] ?? null;
    if (last === undefined || compare(last, key) !== 0) groups.push([]);
    groups.at(-1)?.push(items[at] ?? null);
    last = key;
  }
  return groups;
}

/** Of equals, jq's `min` takes the first and its `max` the last. */
const extreme =
  (wantsLeast: boolean): Ordering =>
  (items, keys) => {
    let best = 0;
    for (let at = 1; at < keys.length; at++) {
      if (compare(keys[at] ?? null, keys[best] ?? null) < 0 === wantsLeast) best = at;
    }
    return items[best] ?? null;
  };

export const ORDERINGS = {
  sort: (items, keys) => arrayOf(sortedPositions(keys).map((at) => items[at] ?? null)),
  group: (items, keys) => arrayOf(groupsOf(items, keys).map(arrayOf)),
  unique: (items, keys) => arrayOf(groupsOf(items, keys).map(([first = null]) => first)),
  min: extreme(true),
  max: extreme(false),
} satisfies Record<string, Ordering>;
