import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode, Row, Trail } from '../../engine/document/node.ts';

/**
 * A container that has been opened or closed. Only those are stored, so the outline of an array of 100 million
 * items is one object. Outlines never change: each function gives a new one that shares the rest.
 */
export interface Branch<Node extends JsonNode = Row> {
  readonly node: Node;
  readonly open: boolean;
  /** In the order of their indexes. A closed branch keeps them for when it opens again. */
  readonly branches: readonly Branch[];
  /** How many lines stand below this one. */
  readonly lines: number;
}

/** Which containers of a document are open. The root always is, and has no line. */
export type Outline = Branch<JsonNode>;

/** The indexes of the children that lead from the root to a node. */
export type Position = readonly number[];

/** A line of the tree: child `index` of `parent`. The row to show there may not be loaded yet. */
export interface Line {
  readonly ancestors: Trail;
  readonly parent: JsonNode;
  readonly index: number;
  /** Undefined if it has been neither opened nor closed. */
  readonly open: boolean | undefined;
}

export function createOutline(root: JsonNode): Outline {
  return branch(root, true, []);
}

/** Opens or closes the node at the end of a trail, and opens all above it. */
export function setOpen<Node extends JsonNode>(at: Branch<Node>, trail: Trail, open: boolean, depth = 0): Branch<Node> {
  const row = trail[depth];
  if (!row) return branch(at.node, open, at.branches);
  const before = at.branches.findLastIndex(({ node }) => node.index < row.index) + 1;
  const known = at.branches[before]?.node.index === row.index ? at.branches[before] : undefined;
  const child = setOpen(known ?? branch(row, false, []), trail, open, depth + 1);
  return branch(at.node, true, at.branches.toSpliced(before, known ? 1 : 0, child));
}

/** Takes in the children that have been indexed since. */
export function grow<Node extends JsonNode>(at: Branch<Node>, document: Pick<JsonDocument, 'refresh'>): Branch<Node> {
  // A stream that is followed is complete, and grows all the same.
  if (at.node.complete && document.refresh(at.node) === at.node) return at;
  return branch(
    document.refresh(at.node),
    at.open,
    at.branches.map((child) => grow(child, document)),
  );
}

/** Forgets the strings that have been expanded. */
export function withoutStrings<Node extends JsonNode>(at: Branch<Node>): Branch<Node> {
  return branch(at.node, at.open, at.branches.filter(({ node }) => node.kind !== 'string').map(withoutStrings));
}

/** Up to `count` lines, from line `first` on. */
export function linesOf(outline: Outline, first: number, count: number): Line[] {
  const lines: Line[] = [];

  function collect({ node: parent, branches }: Outline, ancestors: Trail, skipped: number) {
    let skip = skipped;
    let next = 0;
    const plainUntil = (end: number) => {
      const jump = Math.min(skip, end - next);
      skip -= jump;
      for (next += jump; next < end && lines.length < count; next++) {
        lines.push({ ancestors, parent, index: next, open: undefined });
      }
    };

    for (const child of branches) {
      plainUntil(child.node.index);
      if (lines.length === count) return;
      if (skip > 0) skip--;
      else lines.push({ ancestors, parent, index: next, open: child.open });
      if (skip < child.lines) collect(child, [...ancestors, child.node], skip);
      skip = Math.max(0, skip - child.lines);
      next++;
    }
    plainUntil(parent.childCount);
  }

  collect(outline, [], first);
  return lines;
}

/** The line of a node, or of the closed container that hides it. The root's is -1. */
export function lineAt(outline: Outline, position: Position): number {
  let line = -1;
  let at: Outline | undefined = outline;
  for (const index of position) {
    if (!at?.open) break;
    line += 1 + index + sumLines(at.branches.filter(({ node }) => node.index < index));
    at = at.branches.find(({ node }) => node.index === index);
  }
  return line;
}

export function positionOf({ ancestors, index }: Line): Position {
  return [...ancestors.map((row) => row.index), index];
}

function branch<Node extends JsonNode>(node: Node, open: boolean, branches: readonly Branch[]): Branch<Node> {
  return { node, open, branches, lines: open ? node.childCount + sumLines(branches) : 0 };
}

function sumLines(branches: readonly Branch[]): number {
  return branches.reduce((sum, { lines }) => sum + lines, 0);
}
