import type { Span } from '../source/source.ts';

/** A `stream` is the root of a document with several top-level values, such as JSON Lines. */
export type ContainerKind = 'array' | 'object' | 'stream';
export type NodeKind = ContainerKind | 'string' | 'number' | 'boolean' | 'null';

/** A value, as the place where its bytes lie. Within a document, `start` and `kind` identify it. */
export interface JsonNode extends Span {
  readonly kind: NodeKind;
  /** Zero for scalars. A repeated key counts each time. */
  readonly childCount: number;
  /** False for a container whose end has not been indexed: `end` and `childCount` are those so far. */
  readonly complete: boolean;
}

/** A child of a container, with what it takes to show it in one line. */
export interface Row extends JsonNode {
  /** Position among the container's children. */
  readonly index: number;
  /** The decoded key, in an object. */
  readonly key?: string;
  /** Where the key's opening quote is. */
  readonly keyStart?: number;
  /** The key with the escapes that the file has in it, if there are any. */
  readonly writtenKey?: string;
  /** Set when the same key stands elsewhere in this object; in a large object, among the neighbouring members. */
  readonly repeatedKey?: true;
  /** One line, cut with "…": a scalar as written, quotes included, or the first members of a container. */
  readonly preview: string;
}

/** Keys and indexes from the root. In a stream, the first step is the position of the top-level value. */
export type Path = readonly (string | number)[];

/** The rows from a child of the root down to a node. Unlike a path, it tells repeated keys apart. */
export type Trail = readonly Row[];

/**
 * Whole children of one container, back to back, for a job to work on. Between them stand commas (in a stream,
 * only white space), and a comma may follow the last. In an object, each has its `"key":` before it.
 */
export interface Batch extends Span {
  readonly kind: ContainerKind;
  readonly firstIndex: number;
  readonly count: number;
}

const KINDS_BY_FIRST_CHARACTER: Record<string, NodeKind> = {
  '{': 'object',
  '[': 'array',
  '"': 'string',
  t: 'boolean',
  f: 'boolean',
  n: 'null',
};

export function kindStartingWith(character: string): NodeKind {
  return KINDS_BY_FIRST_CHARACTER[character] ?? 'number';
}

export function isContainer(kind: NodeKind): kind is ContainerKind {
  return kind === 'array' || kind === 'object' || kind === 'stream';
}

export function pathOf(trail: Trail): Path {
  return trail.map(({ key, index }) => key ?? index);
}
