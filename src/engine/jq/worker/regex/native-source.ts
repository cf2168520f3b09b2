// Writes a pattern as a JavaScript RegExp, where the two mean the same.
import { type CharSet, LAST_CODE } from './char-set.ts';
import { BARE_WORD } from './properties.ts';
import { type Anchor, canBeEmpty, childrenOf, contains, type Node } from './tree.ts';

const WORD = `[${BARE_WORD.members}]`;

const ANCHORS: Partial<Record<Anchor, string>> = {
  start: '^',
  end: '$',
  'last-line-end': '(?=\\n?$)',
  'line-start': '(?:^|(?<=\\n)(?!$))',
  'line-end': '(?=\\n|$)',
  'word-edge': `(?:(?<!${WORD})(?=${WORD})|(?<=${WORD})(?!${WORD}))`,
  'not-word-edge': `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};
const ASCII_ANCHORS: typeof ANCHORS = { ...ANCHORS, 'word-edge': '\\b', 'not-word-edge': '\\B' };

const isGroup = (node: Node): boolean => node.is === 'group';

/** JavaScript forgets a loop's captures at each round. Oniguruma keeps them, which shows if a round skips one. */
function canSkipGroup(node: Node): boolean {
  const isOptional = node.is === 'choice' || node.is === 'look' || (node.is === 'repeat' && node.min === 0);
  return isOptional ? contains(node, isGroup) : childrenOf(node).some(canSkipGroup);
}

function differs(node: Node): boolean {
  switch (node.is) {
    case 'set':
    case 'sequence':
    case 'choice':
    case 'group':
      return false;
    case 'anchor':
      return !ANCHORS[node.anchor];
    case 'look':
      return (
        node.behind && contains(node.body, (part) => isGroup(part) || (part.is === 'repeat' && part.min < part.max))
      );
    case 'repeat':
      // JavaScript rejects a round that matches nothing. Oniguruma takes it, and leaves the loop.
      return canBeEmpty(node.body) || (node.max > 1 && canSkipGroup(node.body));
    default:
      return true;
  }
}

export const hasNativeForm = (root: Node): boolean => !contains(root, differs);

/** Whether its form for ASCII is so much simpler that it pays to check each text. */
export function usesUnicodeTables(root: Node): boolean {
  return contains(root, (node) =>
    node.is === 'set' ? node.set.properties.length > 0 : node.is === 'anchor' && node.anchor.endsWith('word-edge'),
  );
}

const escaped = (code: number): string =>
  code < 256 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u{${Math.min(code, LAST_CODE).toString(16)}}`;

function asciiClass(set: CharSet): string {
  let members = '';
  for (let code = 0; code < 128; code++) {
    if (!set.has(code)) continue;
    members += `${escaped(code)}-`;
    while (code < 127 && set.has(code + 1)) code++;
    members += escaped(code);
  }
  return `[${members}]`;
}

function unicodeClass({ ranges, properties, negated }: CharSet): string {
  const listed = [
    ...ranges.filter(([first]) => first <= LAST_CODE).map(([first, last]) => `${escaped(first)}-${escaped(last)}`),
    ...properties.filter((property) => !property.negated).map((property) => property.members),
  ].join('');
  const complements = properties.filter((property) => property.negated);
  if (complements.length === 0) return `[${negated ? '^' : ''}${listed}]`;
  if (!listed && complements.length === 1) return `[${negated ? '' : '^'}${complements[0]?.members}]`;
  // A lookahead, as branches that overlap would be backtracked into.
  const branches = [listed, ...complements.map((property) => `^${property.members}`)].map((members) => `[${members}]`);
  return `(?:(?${negated ? '!' : '='}${branches.join('|')})[^])`;
}

/** The source needs the flag `u`, unless it is for ASCII texts only. */
export function nativeSource(node: Node, isAscii: boolean): string {
  const inner = childrenOf(node).map((child) => nativeSource(child, isAscii));
  switch (node.is) {
    case 'set': {
      const { only } = node.set;
      if (only !== undefined && (only < 128 || !isAscii)) return escaped(only);
      return isAscii ? asciiClass(node.set) : unicodeClass(node.set);
    }
    case 'anchor':
      return (isAscii ? ASCII_ANCHORS : ANCHORS)[node.anchor] as string;
    case 'choice':
      return `(?:${inner.join('|')})`;
    case 'group':
      return `(${inner[0]})`;
    case 'look':
      return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${inner[0]})`;
    case 'repeat':
      return `(?:${inner[0]}){${node.min},${node.max === Infinity ? '' : node.max}}${node.lazy ? '?' : ''}`;
    default:
      return inner.join('');
  }
}
