import type { Source } from '../../source/source.ts';
import type { ArchiveEntry } from '../archive/archive.ts';
import type { ZipEntry } from '../archive/zip-directory.ts';
import type { Compression } from '../findings.ts';

/** What has to be decoded to reach the bytes inside. */
export type Coding =
  | { readonly encoding: string }
  | { readonly packing: Compression }
  | { readonly packing: 'zip'; readonly entry: ZipEntry };

/** What stands between a source and its text in UTF-8. A file in a tar archive is read where it lies. */
export type Wrapping =
  Coding | { readonly packing: 'tar'; readonly entry: ArchiveEntry; readonly contents: Source; readonly flaw?: string };
