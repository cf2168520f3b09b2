// Reads a zip archive's central directory (PKWARE's APPNOTE, section 4.3). Libraries want the whole archive in memory.

import { LIMITS, LimitError, mebibytes } from '../../../document/limits.ts';
import { readSpan } from '../../../source/read.ts';
import { type Source, type Span, sizeOf } from '../../../source/source.ts';
import type { ZipEntry } from '../../shared/wrapping.ts';
import { checkEntryCount } from './archive.ts';

const END_SIGNATURE = 0x06054b50;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ENTRY_SIGNATURE = 0x02014b50;
const LOCAL_SIGNATURE = 0x04034b50;
const LOCAL_BYTES = 30;
const END_BYTES = 22;
const ZIP64_LOCATOR_BYTES = 20;
const LONGEST_COMMENT = 0xffff;
/** In place of a number that stands in the ZIP64 field. */
const OVERFLOW = 0xffffffff;
const ZIP64_FIELD = 1;
/** Among a file's flags. */
const ENCRYPTED = 1;
const SIZES_FOLLOW_DATA = 8;

/** Little-endian numbers at offsets within a span. Reading past its end throws a `RangeError`. */
async function fieldsOf(source: Source, span: Span) {
  const bytes = await readSpan(source, span);
  const view = new DataView(bytes.buffer);
  return {
    bytes,
    u16: (at: number) => view.getUint16(at, true),
    u32: (at: number) => view.getUint32(at, true),
    u64: (at: number) => Number(view.getBigUint64(at, true)),
  };
}

/** Gives a function that takes each overflowed number in turn from the ZIP64 field among some extra fields. */
function widener({ u16, u64 }: Awaited<ReturnType<typeof fieldsOf>>, extra: Span): (value: number) => number {
  let field = extra.start;
  while (field + 4 <= extra.end && u16(field) !== ZIP64_FIELD) field += 4 + u16(field + 2);
  let overflows = 0;
  return (value) => (value === OVERFLOW ? u64(field + 4 + 8 * overflows++) : value);
}

async function findDirectory(source: Source): Promise<Span> {
  const start = Math.max(0, source.size - LONGEST_COMMENT - END_BYTES - ZIP64_LOCATOR_BYTES);
  const tail = await fieldsOf(source, { start, end: source.size });
  let end = tail.bytes.length - END_BYTES;
  while (tail.u32(end) !== END_SIGNATURE) end--;

  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator < 0 || tail.u32(locator) !== ZIP64_LOCATOR_SIGNATURE) {
    return { start: tail.u32(end + 16), end: tail.u32(end + 16) + tail.u32(end + 12) };
  }
  const { u64 } = await fieldsOf(source, { start: tail.u64(locator + 8), end: tail.u64(locator + 8) + 56 });
  return { start: u64(48), end: u64(48) + u64(40) };
}

/** Throws a `RangeError` if the directory is missing or broken. */
export async function readZipDirectory(source: Source): Promise<ZipEntry[]> {
  const directory = await findDirectory(source);
  if (directory.end > source.size) throw new RangeError('The directory lies outside the archive.');
  if (sizeOf(directory) > LIMITS.zipDirectoryBytes) {
    throw new LimitError(
      `This zip archive’s list of files is over the limit of ${mebibytes(LIMITS.zipDirectoryBytes)}.`,
    );
  }
  const fields = await fieldsOf(source, directory);
  const { bytes, u16, u32 } = fields;
  const decoder = new TextDecoder();
  const entries: ZipEntry[] = [];
  for (let at = 0; at < bytes.length; ) {
    if (u32(at) !== ENTRY_SIGNATURE) throw new RangeError('An entry lacks its signature.');
    const nameEnd = at + 46 + u16(at + 28);
    const extraEnd = nameEnd + u16(at + 30);
    const wide = widener(fields, { start: nameEnd, end: extraEnd });
    entries.push({
      name: decoder.decode(bytes.subarray(at + 46, nameEnd)),
      method: u16(at + 10),
      isEncrypted: (u16(at + 8) & ENCRYPTED) !== 0,
      checksum: u32(at + 16),
      // The ZIP64 field holds these three in this order.
      size: wide(u32(at + 24)),
      packedSize: wide(u32(at + 20)),
      headerOffset: wide(u32(at + 42)),
    });
    checkEntryCount(entries.length);
    at = extraEnd + u16(at + 32);
  }
  return entries;
}

/** The file whose own header is at an offset, and where the next would be. */
async function readLocalHeader(source: Source, headerOffset: number): Promise<{ entry: ZipEntry; next: number }> {
  const { u16, u32 } = await fieldsOf(source, { start: headerOffset, end: headerOffset + LOCAL_BYTES });
  if (u32(0) !== LOCAL_SIGNATURE) throw new RangeError('No file starts here.');
  const [nameBytes, extraBytes] = [u16(26), u16(28)];
  const start = headerOffset + LOCAL_BYTES + nameBytes + extraBytes;
  if (start >= source.size) throw new RangeError('The file ends in its header.');
  const rest = await fieldsOf(source, { start: headerOffset + LOCAL_BYTES, end: start });
  const wide = widener(rest, { start: nameBytes, end: nameBytes + extraBytes });
  const facts =
    u16(6) & SIZES_FOLLOW_DATA
      ? { size: 0, packedSize: source.size - start }
      : { checksum: u32(14), size: wide(u32(22)), packedSize: wide(u32(18)) };
  const name = new TextDecoder().decode(rest.bytes.subarray(0, nameBytes));
  const entry = { name, method: u16(8), isEncrypted: (u16(6) & ENCRYPTED) !== 0, headerOffset, ...facts };
  return { entry, next: start + facts.packedSize };
}

/** For an archive that has lost its directory: the files from its start, as far as each tells where the next is. */
export async function readLocalHeaders(source: Source): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  for (let at = 0; ; ) {
    const found = await readLocalHeader(source, at).catch((error) =>
      error instanceof RangeError ? undefined : Promise.reject(error),
    );
    if (!found) return entries;
    checkEntryCount(entries.push(found.entry));
    at = found.next;
  }
}

/** Where an entry's packed bytes lie, after its local header. */
export async function packedSpan(source: Source, { headerOffset, packedSize }: ZipEntry): Promise<Span> {
  const { u16 } = await fieldsOf(source, { start: headerOffset, end: headerOffset + LOCAL_BYTES });
  const start = headerOffset + LOCAL_BYTES + u16(26) + u16(28);
  if (start > source.size) throw new RangeError('The entry lies outside the archive.');
  return { start, end: Math.min(source.size, start + packedSize) };
}
