import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode, Trail } from '../../engine/document/node.ts';

/** A node, with the way to it. In a document that is being indexed, `document.refresh` brings `node` up to date. */
export interface Located {
  readonly document: JsonDocument;
  readonly trail: Trail;
  readonly node: JsonNode;
}

export interface Inspected extends Located {
  /** Set if the user picked it in the record's tree, and it is not simply the cell under the cursor. */
  readonly isChosen?: boolean;
}

export function locate(document: JsonDocument, trail: Trail): Located {
  return { document, trail, node: trail.at(-1) ?? document.root };
}

export function isSameNode(a: Located, b: Located | undefined): boolean {
  return a.document === b?.document && a.node.start === b.node.start && a.node.kind === b.node.kind;
}
