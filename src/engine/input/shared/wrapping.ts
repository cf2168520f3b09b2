import type { ArchiveMember, Compression } from '../../document/findings.ts';
import type { Source } from '../../source/source.ts';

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
  | { readonly encoding: string }
  | { readonly packing: Compression }
  | { readonly packing: 'zip'; readonly entry: ZipEntry };

/** What stands between a source and its text in UTF-8. A file in a tar archive is read where it lies. */
export type Wrapping = (
  | Coding
  | { readonly packing: 'tar'; readonly entry: ArchiveEntry; readonly contents: Source }
) & {
  /** A sentence on damage to the archive around the file. */
  readonly flaw?: string;
};
