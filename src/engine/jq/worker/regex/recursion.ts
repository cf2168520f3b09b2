import { regexFailure } from './regex-failure.ts';
import { canBeEmpty, childrenOf, contains, type Node, type Pattern } from './tree.ts';

/** Refuses a group that can call itself before it has matched anything, or that cannot help calling itself. */
export function checkRecursion({ root, bodies }: Pattern): void {
  if (!contains(root, (node) => node.is === 'call')) return;

  const entered = (node: Node) => (node.is === 'call' ? node.groups[0] : node.is === 'group' ? node.number : undefined);

  /** The groups for which `holds` is true, given those for which it is known so far. */
  function settle(holds: (node: Node, known: Set<number>) => boolean): Set<number> {
    const known = new Set<number>();
    for (let size = -1; size < known.size; ) {
      size = known.size;
      for (const [group, body] of bodies.entries()) if (holds(body, known)) known.add(group);
    }
    return known;
  }

  function canEnd(node: Node, known: Set<number>): boolean {
    const group = entered(node);
    if (group !== undefined) return known.has(group);
    if (node.is === 'repeat' && node.min === 0) return true;
    const ends = (child: Node) => canEnd(child, known);
    return node.is === 'choice' || node.is === 'condition' ? node.parts.some(ends) : childrenOf(node).every(ends);
  }

  function isHollow(node: Node, known: Set<number>): boolean {
    const group = entered(node);
    if (group !== undefined) return known.has(group);
    const hollow = (child: Node) => isHollow(child, known);
    if (node.is === 'choice') return node.parts.some(hollow);
    if (node.is === 'condition') return node.parts.slice(0, 2).every(hollow) || hollow(node.parts[2]);
    return (
      canBeEmpty(node) &&
      (node.is === 'look' || (node.is === 'repeat' && node.min === 0) || childrenOf(node).every(hollow))
    );
  }
  const hollowGroups = settle(isHollow);

  function advances(node: Node, known: Set<number>): boolean {
    const group = entered(node);
    if (group !== undefined) return known.has(group);
    if (node.is === 'repeat' && node.max === 0) return true;
    for (const child of childrenOf(node)) {
      if (!advances(child, known)) return false;
      if (node.is === 'sequence' && !isHollow(child, hollowGroups)) break;
    }
    return true;
  }

  if (Math.min(settle(canEnd).size, settle(advances).size) < bodies.length) regexFailure('never ending recursion');
}
