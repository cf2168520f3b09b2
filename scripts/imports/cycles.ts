import type { Import } from './read-imports.ts';

type Arrow = readonly [from: string, to: string];

/** Gives at least one cycle of each tangle, as the way round it. */
function cyclesOf(arrows: readonly Arrow[]): string[] {
  const targets = new Map<string, Set<string>>();
  for (const [from, to] of arrows) if (from !== to) targets.set(from, (targets.get(from) ?? new Set<string>()).add(to));
  const visited = new Set<string>();
  function visit(node: string, way: readonly string[]): string[] {
    if (way.includes(node)) return [[...way.slice(way.indexOf(node)), node].join(' → ')];
    if (visited.has(node)) return [];
    visited.add(node);
    return [...(targets.get(node) ?? [])].flatMap((next) => visit(next, [...way, node]));
  }
  return [...targets.keys()].flatMap((node) => visit(node, []));
}

/** An import joins two folders where their paths part. A folder's own files count as one, written `folder/*`. */
function betweenFolders({ from, to }: Import): Arrow {
  const foldersOf = (file: string) => [...file.split('/').slice(0, -1), '*'];
  const [ours, theirs] = [foldersOf(from), foldersOf(to)];
  const depth = 1 + ours.findIndex((name, at) => name !== theirs[at]);
  return [ours.slice(0, depth).join('/'), theirs.slice(0, depth).join('/')];
}

/** Among files, and among folders at any depth. Imports of types count too. */
export function findCycles(imports: readonly Import[]): string[] {
  return [...cyclesOf(imports.map(({ from, to }) => [from, to])), ...cyclesOf(imports.map(betweenFolders))];
}
