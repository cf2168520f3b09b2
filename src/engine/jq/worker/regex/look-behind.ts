// In Perl's syntax, Oniguruma only looks behind by a fixed number of characters.
import { regexFailure } from './regex-failure.ts';
import { choice, contains, EMPTY, type Look, type Node, type Pattern, sequence } from './tree.ts';

type Lengths = readonly [least: number, most: number];

const invalid = (): never => regexFailure('invalid pattern in look-behind');

function isForbidden(node: Node, negated: boolean): boolean {
  switch (node.is) {
    case 'look':
      return !node.behind || (node.negated && !negated);
    case 'anchor':
      return node.anchor === 'end' || node.anchor === 'last-line-end';
    case 'group':
      return negated;
    default:
      return false;
  }
}

/** Looking behind for `a+b` is looking for `ab`. */
function trimmed(node: Node): Node {
  const parts = node.is === 'sequence' ? [...node.parts] : [node];
  for (const [at, part] of parts.entries()) {
    if (part.is !== 'repeat' || !isSimple(part.body)) break;
    parts[at] = { ...part, max: part.min };
    if (part.min > 0) break;
  }
  return sequence(parts);
}

function isSimple(node: Node): boolean {
  if (node.is === 'sequence') return node.parts.every((part) => part.is === 'set' && part.set.only !== undefined);
  return node.is === 'set' || node.is === 'backreference';
}

function lengthsOf(node: Node, pattern: Pattern, entered: readonly number[]): Lengths {
  const of = (child: Node) => lengthsOf(child, pattern, entered);
  const either = (all: Lengths[]) => all.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  const ofGroup = (group: number): Lengths =>
    entered.includes(group) ? [0, Infinity] : lengthsOf(pattern.bodies[group] ?? EMPTY, pattern, [...entered, group]);
  switch (node.is) {
    case 'set':
      return [1, 1];
    case 'grapheme':
      return [1, Infinity];
    case 'sequence':
      return node.parts.map(of).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case 'choice':
      return either(node.parts.map(of));
    case 'condition':
      return either([of(sequence(node.parts.slice(0, 2))), of(node.parts[2])]);
    case 'repeat': {
      const [least, most] = of(node.body);
      return [least * node.min, most === 0 || node.max === 0 ? 0 : most * node.max];
    }
    case 'group':
    case 'atomic':
      return of(node.body);
    case 'call':
    case 'backreference':
      return either(node.groups.map(ofGroup));
    default:
      return [0, 0];
  }
}

/** Whether it can match nothing, wherever it is, and capture nothing in doing so. */
function alwaysHolds(node: Node): boolean {
  if (node.is === 'sequence') return node.parts.every(alwaysHolds);
  if (node.is === 'choice') return node.parts.some(alwaysHolds);
  if (node.is === 'repeat') return node.min === 0 || alwaysHolds(node.body);
  return node.is === 'atomic' && alwaysHolds(node.body);
}

/** What to match, and from how many characters back. Fails as jq does if there is no one answer. */
export function planLookBehind(look: Look, pattern: Pattern): { body: Node; length: number } {
  if (contains(look.body, (node) => isForbidden(node, look.negated))) invalid();
  const body = look.body.is === 'choice' ? choice(look.body.parts.map(trimmed)) : trimmed(look.body);
  if (alwaysHolds(body)) return { body: EMPTY, length: 0 };
  const [least, most] = lengthsOf(body, pattern, []);
  return least === most && most <= 0xffff ? { body, length: least } : invalid();
}
