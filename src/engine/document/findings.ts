/** A place in the text as it was written, after any unpacking. */
export interface Place {
  /** Bytes from the start of the text, in UTF-8. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
}

/** Raw text on either side of a place. */
export interface Excerpt {
  readonly before: string;
  readonly after: string;
}

/** Damage: something here could not be read and is left out of the document, or does not match its checksum. */
export interface Problem extends Place {
  /** A sentence that says what is wrong. */
  readonly cause: string;
  /** A sentence that says what was left out, what was kept, or what may be wrong. */
  readonly effect?: string;
  /** Set if text that no checksum vouches for stays in the document. `effect` names its lines. */
  readonly isSuspect?: boolean;
  /** Within the place's line. */
  readonly excerpt: Excerpt;
}

export const hasSuspectValues = (problems: readonly Problem[]) => problems.some(({ isSuspect }) => isSuspect);

export type NoticeKind =
  | 'encoding'
  | 'bad-byte'
  | 'byte-order-mark'
  | 'record-separator'
  | 'wrapper'
  | 'comment'
  | 'trailing-comma'
  | 'non-finite'
  | 'zip-member'
  | 'tar-member';

/** Something odd in the input that did not stop it opening. Each kind is told once, at its first place. */
export interface Notice {
  readonly kind: NoticeKind;
  readonly message: string;
  readonly place?: Place;
}

export type Compression = 'gzip' | 'zstd' | 'bzip2' | 'xz';
export type ArchiveKind = 'zip' | 'tar';
export type Packing = Compression | ArchiveKind;

export interface ArchiveMember {
  readonly name: string;
  /** Unpacked, in bytes. */
  readonly size: number;
}

/** How the text was stored. */
export interface Format {
  /** As `TextDecoder` names it. */
  readonly encoding: string;
  /** Outermost first. */
  readonly containers: readonly Packing[];
  /** The file of an archive that was opened, and all that could have been. */
  readonly member?: string;
  readonly members?: readonly ArchiveMember[];
}

export const PLAIN_FORMAT: Format = { encoding: 'utf-8', containers: [] };
