import type { Source, Span } from '../source/source.ts';
import type { Excerpt, Format, Notice, Place, Problem } from './findings.ts';
import type { Batch, JsonNode, Path, Row, Trail } from './node.ts';

export interface ReadOptions {
  signal?: AbortSignal;
}

export interface TextOptions extends ReadOptions {
  /** `raw` (the default) is the bytes as written. The others only change white space. */
  layout?: 'raw' | 'pretty' | 'compact';
  /** Read at most this many bytes of the value, and cut the text there. Without it, a value past the limit rejects. */
  maxBytes?: number;
}

/** Reads the characters that begin within `maxBytes` of the value's bytes, so that parts which adjoin join exactly. */
export interface StringOptions extends ReadOptions {
  skipBytes?: number;
  maxBytes?: number;
}

export interface Text {
  readonly text: string;
  readonly truncated: boolean;
}

/** One of the files that a document is made of, and the positions of its records among the root's: `to` is out. */
export interface DocumentPart {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** An opened source and its index. It can be read while the index grows. All reading happens in the pool. */
export interface JsonDocument {
  /** The bytes that offsets refer to. Up to `indexedBytes` they are valid JSON. A repair replaces it as the index grows. */
  readonly source: Source;
  /** The same with its comments, wrappers and damage in place. Only a damaged end makes its size another. */
  readonly written: Source;
  readonly indexedBytes: number;
  /** How many values at the start of a stream are sure to stay as they are, whatever the rest of the source holds. */
  readonly settledCount: number;
  /** The same of the items of an array that the source starts with. */
  readonly settledItems: number;
  /** True once indexing has ended. A log that is followed goes on growing after that. */
  readonly complete: boolean;
  /** The only top-level value, or else a `stream`. It can turn into a stream as the index grows. */
  readonly root: JsonNode;
  readonly format: Format;
  /** Set if it is made of several files. */
  readonly parts?: readonly DocumentPart[];
  /** The first `LIMITS.problems` of them. */
  readonly problems: readonly Problem[];
  readonly problemCount: number;
  readonly notices: readonly Notice[];
  /** Whether some bytes inside strings are not UTF-8. Known once indexing has ended. */
  readonly hasBadBytes: boolean;

  /** The node with its `end`, `childCount` and `complete` as the index has them now. */
  refresh<Node extends JsonNode>(node: Node): Node;
  /** Up to `count` children, from position `from` on. */
  children(parent: JsonNode, from: number, count: number, options?: ReadOptions): Promise<Row[]>;
  /** Follows a path as far as it exists. As in jq, the last of a repeated key wins and -1 is the last item. */
  trailOf(path: Path, options?: ReadOptions): Promise<Trail>;
  /** The trail to the innermost node that holds the byte, or whose key does. */
  trailAt(offset: number, options?: ReadOptions): Promise<Trail>;
  /** The same, but from between two children it leads to the one before. */
  trailNear(offset: number, options?: ReadOptions): Promise<Trail>;
  /** A value's JSON text. */
  text(value: Span, options?: TextOptions): Promise<Text>;
  /** A string value, unescaped. */
  string(value: Span, options?: StringOptions): Promise<Text>;
  /** The text around a finding's place as it was written, with its comments and its damage. */
  rawText(place: Place, options?: ReadOptions): Promise<Excerpt>;
  /**
   * Splits a container's children at checkpoints. A batch is much larger than `targetBytes` only if a child is. Of a
   * stream that is followed, they are the children that `parent` had when it was taken or last refreshed.
   */
  batches(parent: JsonNode, targetBytes: number): Iterable<Batch>;
  /** Reads on from another source that has the same bytes as the one that was opened, and is quicker. */
  readFrom(copy: Source): void;
  /** The index as bytes, for `restoreDocument`. Empty if the document stands on temporary files. */
  serialize(): Uint8Array<ArrayBuffer>;
}
