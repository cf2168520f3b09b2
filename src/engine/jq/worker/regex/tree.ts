import type { CharSet } from './char-set.ts';

export type Anchor =
  | 'start'
  | 'end'
  | 'last-line-end'
  | 'line-start'
  | 'line-end'
  | 'search-start'
  | 'word-edge'
  | 'not-word-edge'
  | 'grapheme-edge'
  | 'not-grapheme-edge';

export interface Repeat {
  readonly is: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface Look {
  readonly is: 'look';
  readonly body: Node;
  readonly behind: boolean;
  readonly negated: boolean;
}

/** A pattern, with its flags already applied. */
export type Node =
  | Repeat
  | Look
  | { readonly is: 'set'; readonly set: CharSet }
  | { readonly is: 'sequence' | 'choice'; readonly parts: readonly Node[] }
  | { readonly is: 'group'; readonly number: number; readonly body: Node }
  | { readonly is: 'atomic'; readonly body: Node }
  | { readonly is: 'anchor'; readonly anchor: Anchor }
  | { readonly is: 'backreference'; readonly groups: readonly number[]; readonly ignoresCase: boolean }
  | { readonly is: 'captured'; readonly groups: readonly number[] }
  | { readonly is: 'call'; readonly groups: readonly number[] }
  | { readonly is: 'condition'; readonly parts: readonly [test: Node, yes: Node, no: Node] }
  | { readonly is: 'keep' | 'grapheme' | 'fail' };

export interface Pattern {
  readonly root: Node;
  /** What each group holds, by its number. Group 0 is the root. */
  readonly bodies: readonly Node[];
  readonly names: readonly (string | null)[];
}

export const one = (set: CharSet): Node => ({ is: 'set', set });
export const sequence = (parts: readonly Node[]): Node => ({ is: 'sequence', parts });
export const choice = (parts: readonly Node[]): Node => ({ is: 'choice', parts });
export const EMPTY = sequence([]);

export function childrenOf(node: Node): readonly Node[] {
  if ('parts' in node) return node.parts;
  return 'body' in node ? [node.body] : [];
}

export function contains(node: Node, isWanted: (node: Node) => boolean): boolean {
  return isWanted(node) || childrenOf(node).some((child) => contains(child, isWanted));
}

/** Errs towards yes. */
export function canBeEmpty(node: Node): boolean {
  switch (node.is) {
    case 'set':
    case 'grapheme':
      return false;
    case 'sequence':
      return node.parts.every(canBeEmpty);
    case 'choice':
      return node.parts.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    case 'group':
    case 'atomic':
      return canBeEmpty(node.body);
    default:
      return true;
  }
}
