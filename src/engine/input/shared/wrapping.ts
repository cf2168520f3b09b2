import type { ArchiveMember, Compression, Rewriting } from '../../document/findings.ts';
import type { SlicedSource, Source, Span } from '../../source/source.ts';
import type { Flaw } from './container-flaws.ts';
import type { Framing } from './repair-types.ts';

export interface ArchiveEntry extends ArchiveMember {
  /** Why it cannot be opened, if it cannot: the end of a sentence that starts with its name. */
  readonly obstacle?: string;
}

export interface ZipEntry extends ArchiveEntry {
  readonly method: number;
  readonly isEncrypted: boolean;
  /** Missing if it was lost with the archive's end. */
  readonly checksum?: number;
  readonly packedSize: number;
  readonly headerOffset: number;
}

/** What has to be decoded to reach the bytes inside. */
export type Coding =
  | {
      readonly encoding: string;
      /** Set if it was guessed: the other encodings that the bytes would fit. */
      readonly others?: readonly string[];
    }
  | { readonly packing: Compression }
  | { readonly packing: 'zip'; readonly entry: ZipEntry };

export interface Rewrite {
  readonly rewriting: Rewriting;
  readonly framing: Framing;
  /** What is left out first, such as a wrapper. */
  readonly blanks: readonly Span[];
}

/** What stands between a source and its text in UTF-8. A file in a tar archive is read where it lies. */
export type Wrapping = (
  | Coding
  | { readonly packing: 'tar'; readonly entry: ArchiveEntry; readonly contents: SlicedSource }
) & {
  /** A sentence on damage to the archive around the file. */
  readonly flaw?: string;
};

/** One of several files. That of a zip has the archive as its source, and the way to it. */
export interface Part {
  readonly name: string;
  readonly source: Source;
  readonly wrapping?: Wrapping;
  /** Why it cannot be opened, if it cannot: the end of a sentence that starts with its name. */
  readonly obstacle?: string;
}

/** Files to be read as one document. */
export interface Parts {
  readonly parts: readonly Part[];
  /** What they take up as they are stored. */
  readonly packedBytes: number;
  /** Damage to the archive around them. */
  readonly flaws?: readonly Flaw[];
}
