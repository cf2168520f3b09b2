import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode, Row, Trail } from '../../engine/document/node.ts';

/** The JSON that a string holds, opened as a document of its own. */
export interface Inner {
  /** Unique in its tree, as offsets are not: each document has its own. */
  readonly id: string;
  readonly document: JsonDocument;
}

/** A node of a tree in which strings can be expanded. */
export interface TreeNode extends JsonNode {
  /** The document that it is in, if that is not the tree's own. */
  readonly within?: Inner;
  /** Set once a string has been expanded. Its children are then those of this document's root. */
  readonly holds?: Inner;
}

export type TreeRow = Row & TreeNode;

export const idOf = ({ within, start }: TreeNode) => (within ? `${within.id}-${start}` : `${start}`);

/** As much of a trail as is in the tree's own document, where a string has no children. */
export function outerPart(trail: readonly TreeRow[]): Trail {
  const at = trail.findIndex(({ holds }) => holds);
  const string = trail[at];
  if (!string) return trail;
  const { holds: _, ...row } = string;
  return [...trail.slice(0, at), { ...row, childCount: 0 }];
}

const STARTS_LIKE_JSON = /^"(\s|\\[nrt])*[[{]/;

/** Whether a row is a string with an object or an array in it that is not empty, as far as its preview shows. */
export function seemsToHoldJson({ kind, preview }: Row): boolean {
  if (kind !== 'string' || !STARTS_LIKE_JSON.test(preview)) return false;
  try {
    if (preview.endsWith('"')) return Object.keys(JSON.parse(JSON.parse(preview))).length > 0;
    const head: string = JSON.parse(`${preview.slice(0, -1)}"`);
    // All that JSON leaves, without its strings, numbers and punctuation, is a word that the cut has split.
    return /^[a-z\\]{0,4}$/.test(head.replace(/"(\\.|[^"\\])*"?|true|false|null|[\s\d{}[\],:.eE+-]/g, ''));
  } catch {
    return false;
  }
}
