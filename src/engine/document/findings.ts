/** A place in the text as it was written, after any unpacking. */
export interface Place {
  /** Bytes from the start of the text, in UTF-8. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
  /** Of a document that is made of several files, the one that this is in. */
  readonly file?: string;
  /** The offset in the document's source, if that is not the text as it was written. @internal */
  readonly documentOffset?: number;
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
  /** Set if every record that the text holds is read in spite of it. */
  readonly isLossless?: boolean;
  /** Within the place's line. */
  readonly excerpt: Excerpt;
}

export const hasSuspectValues = (problems: readonly Problem[]) => problems.some(({ isSuspect }) => isSuspect);

/** Whether damage has cost the document anything that it could have had. */
export const hasLoss = ({ problems, problemCount }: { problems: readonly Problem[]; problemCount: number }) =>
  problemCount > problems.filter(({ isLossless }) => isLossless).length;

export type NoticeKind =
  | 'encoding'
  | 'bad-byte'
  | 'byte-order-mark'
  | 'record-separator'
  | 'wrapper'
  | 'http-headers'
  | 'colors'
  | 'prefixes'
  | 'json5'
  | 'python'
  | 'mongo-shell'
  | 'escaped-bytes'
  | 'parts'
  | 'skipped-file'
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

/** What can be done to a text to make JSON of it, where that moves its bytes. */
export type Rewriting = 'colors' | 'prefixes' | 'literals' | 'escaped-bytes';

export interface ArchiveMember {
  readonly name: string;
  /** Unpacked, in bytes. */
  readonly size: number;
}

/** As `member`, it asks for all of an archive's files as one document. */
export const ALL_MEMBERS = '*';

/** How the text was stored. */
export interface Format {
  /** As `TextDecoder` names it. */
  readonly encoding: string;
  /** Outermost first. */
  readonly containers: readonly Packing[];
  /** In the order that they were done. */
  readonly rewritings?: readonly Rewriting[];
  /** The file of an archive that was opened, and all that could have been. */
  readonly member?: string;
  readonly members?: readonly ArchiveMember[];
}

export const PLAIN_FORMAT: Format = { encoding: 'utf-8', containers: [] };
