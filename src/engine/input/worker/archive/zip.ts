import { readSpan } from '../../../source/read.ts';
import type { Source } from '../../../source/source.ts';
import { Breakage } from '../../shared/decoder-errors.ts';
import type { ZipEntry } from '../../shared/wrapping.ts';
import { PackedReader } from '../decoders/packed-reader.ts';
import { canUnpack, zipEntry } from '../decoders/zip-entry.ts';
import { type Archive, ArchiveError, PEEK_BYTES } from './archive.ts';
import { packedSpan, readLocalHeaders, readZipDirectory } from './zip-directory.ts';

/** Holds a first block of zstd or xz, and of bzip2 as text packs. */
const PACKED_PEEK_BYTES = { deflate: 2 * PEEK_BYTES, other: 2 ** 19 };

async function peek(source: Source, entry: ZipEntry): Promise<Uint8Array> {
  if (entry.obstacle) return new Uint8Array();
  const { start, end } = await packedSpan(source, entry);
  const length = entry.method <= 9 ? PACKED_PEEK_BYTES.deflate : PACKED_PEEK_BYTES.other;
  const packed = new PackedReader(source, { start, end: Math.min(end, start + length) });
  try {
    for await (const bytes of zipEntry(entry)(packed, () => {}))
      if (bytes.length > 0) return bytes.slice(0, PEEK_BYTES);
  } catch (error) {
    if (!(error instanceof Breakage)) throw error;
  } finally {
    packed.close();
  }
  return new Uint8Array();
}

export const NO_DIRECTORY = 'This zip archive is cut off or corrupt: its list of files cannot be read.';
const SPLIT_MARK = 'PK\x07\x08';

async function readEntries(source: Source): Promise<{ entries: ZipEntry[]; flaw?: string }> {
  try {
    return { entries: await readZipDirectory(source) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (String.fromCharCode(...(await readSpan(source, { start: 0, end: SPLIT_MARK.length }))) === SPLIT_MARK) {
    throw new ArchiveError(
      'This is the first part of a split zip archive. Join the parts, or extract its files first.',
    );
  }
  const entries = await readLocalHeaders(source);
  // The list itself may be encrypted, and then only the first file's header tells.
  if (entries[0]?.isEncrypted) throw new ArchiveError('This zip archive is encrypted. Extract its files first.');
  return { entries, flaw: NO_DIRECTORY };
}

export async function readZip(source: Source): Promise<Archive<ZipEntry>> {
  const { entries, flaw } = await readEntries(source);
  const obstacleOf = (entry: ZipEntry) =>
    entry.isEncrypted ? 'is encrypted' : canUnpack(entry) ? undefined : 'is packed by a method that Lode lacks';
  return {
    entries: entries.map((entry) => ({ ...entry, obstacle: obstacleOf(entry) })),
    flaw,
    peek: (entry) => peek(source, entry),
  };
}
