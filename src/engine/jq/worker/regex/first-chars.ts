import type { CharSet } from './char-set.ts';
import { canBeEmpty, type Node } from './tree.ts';

/** A rough set of characters: a bit for each in ASCII, and one for all the others. */
export type Mask = bigint;

export const BEYOND_ASCII: Mask = 1n << 128n;
export const ASCII: Mask = BEYOND_ASCII - 1n;
export const EVERY: Mask = ASCII | BEYOND_ASCII;

const masks = new WeakMap<CharSet, Mask>();

export function maskOf(set: CharSet): Mask {
  const { only } = set;
  if (only !== undefined) return 1n << BigInt(Math.min(only, 128));
  let mask = masks.get(set);
  if (mask === undefined) {
    const goesBeyond = set.negated || set.properties.length > 0 || set.ranges.some((range) => range[1] > 127);
    mask = goesBeyond ? BEYOND_ASCII : 0n;
    for (let code = 0; code < 128; code++) if (set.has(code)) mask |= 1n << BigInt(code);
    masks.set(set, mask);
  }
  return mask;
}

/**
 * The characters at which it is worth trying the node and what follows it, whose own are `next`. At any other the try
 * fails at once. So a node that can do much work without taking a character gives them all.
 */
export function firstChars(node: Node, next: Mask): Mask {
  switch (node.is) {
    case 'set':
      return maskOf(node.set);
    case 'anchor':
      return next;
    case 'group':
      return firstChars(node.body, next);
    case 'sequence': {
      const solid = node.parts.findIndex((part) => !canBeEmpty(part));
      const leading = solid < 0 ? node.parts : node.parts.slice(0, solid + 1);
      return leading.reduceRight((after, part) => firstChars(part, after), next);
    }
    case 'choice':
      if (node.parts.filter(canBeEmpty).length > 1) return EVERY;
      return node.parts.reduce((mask, part) => mask | firstChars(part, next), 0n);
    case 'repeat':
      if (canBeEmpty(node.body)) return EVERY;
      return firstChars(node.body, next) | (node.min === 0 ? next : 0n);
    default:
      return EVERY;
  }
}
