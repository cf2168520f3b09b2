import type { NoticeKind } from '../../document/findings.ts';
import type { Fault } from '../../index/worker/scan-range.ts';
import type { Span } from '../../source/source.ts';

/**
 * What stands between top-level values, which decides where reading goes on after damage: at the next line, at the
 * next record separator of RFC 7464, or at the next line that can only be the start of a value.
 */
export type Framing = 'lines' | 'sequence' | 'values';

/** Those that are read by blanking some of the text. */
export type Dialect = Extract<NoticeKind, 'byte-order-mark' | 'record-separator' | 'comment' | 'trailing-comma'>;

/** Those whose values have to be spelt anew. */
export type LiteralDialect = Extract<NoticeKind, 'json5' | 'python' | 'mongo-shell'>;

/** Text to be read as spaces: a dialect's, or else damage. */
export interface Blank extends Span {
  readonly dialect?: Dialect;
  /** Set if it is damage that takes nothing else with it. */
  readonly stray?: 'comma' | 'zeros';
}

/** An open container. The outermost is the stream. */
export interface Frame {
  /** As the kernel codes it. */
  readonly kind: number;
  readonly start: number;
  /** The end of its last complete child, or else of its bracket. Unknown in a container that reading began far inside. */
  settled?: number;
  /** Complete children. */
  count: number;
  /** The start of the line that its latest child starts, if that stands first on it. */
  childLineStart?: number;
  /** Its latest complete child had a line to itself. */
  hasOneLineChild?: boolean;
}

/** A place from which the text can be read, with all that the reader must know of what came before. */
export interface ResumePoint {
  readonly offset: number;
  readonly frames: readonly Frame[];
  /** As the kernel codes it. */
  readonly expected: number;
}

/** Where the text stops being JSON in any dialect. */
export interface Halt {
  readonly offset: number;
  readonly reason: Fault | 'end' | 'end-in-string' | 'line-end' | 'unclosed-comment' | 'comma' | 'zeros';
  /** The kind of the innermost open container. */
  readonly kind: number;
}

export interface Damage extends Halt {
  /** What is left out: the line, the record, all the rest, or nothing. A number is the rest too, after so many records. */
  readonly loss: 'line' | 'record' | 'rest' | 'nothing' | number;
}
