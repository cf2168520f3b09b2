import { Inflate } from 'fflate';
import { readSpan } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import type { ZipMember } from '../findings.ts';
import { startsLikeJson } from '../inspect/inspect.ts';
import { crc32 } from './crc32.ts';
import { Breakage, type Decoder, type Emit } from './decoder.ts';
import { packedSpan, readZipDirectory, type ZipEntry } from './zip-directory.ts';
import { zstdDecoder } from './zstd.ts';

const METHODS: Record<number, (emit: Emit) => Decoder> = {
  0: (emit) => ({ push: emit, end() {} }),
  8(emit) {
    const stream = new Inflate(emit);
    return { push: (bytes) => stream.push(bytes), end: () => stream.push(new Uint8Array(), true) };
  },
  93: zstdDecoder,
};

const JSON_NAME = /\.(\w*json\w*|har|ldj)(\.gz|\.zst)?$/i;
/** Folders, and what macOS adds to an archive. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
/** A look inside a file costs two reads. Past this many, files are told by name alone. */
const MOST_PEEKS = 200;
const PEEK_BYTES = 1024;

export function zipDecoder(entry: ZipEntry, emit: Emit): Decoder {
  let checksum = 0;
  const decoder = METHODS[entry.method]?.((bytes) => {
    checksum = crc32(bytes, checksum);
    emit(bytes);
  });
  return {
    push: (bytes) => decoder?.push(bytes),
    end() {
      decoder?.end();
      if (checksum !== entry.checksum) throw new Breakage('The zip data is corrupt: its checksum does not match.');
    },
  };
}

async function holdsJson(source: Source, entry: ZipEntry): Promise<boolean> {
  const { start, end } = await packedSpan(source, entry);
  const packed = await readSpan(source, { start, end: Math.min(end, start + PEEK_BYTES) });
  let head: Uint8Array | undefined;
  try {
    zipDecoder(entry, (bytes) => {
      head ??= bytes;
    }).push(packed);
  } catch {
    return false;
  }
  return head !== undefined && startsLikeJson(head);
}

async function jsonEntries(source: Source, files: readonly ZipEntry[]): Promise<readonly ZipEntry[]> {
  const found: ZipEntry[] = [];
  let peeks = 0;
  for (const entry of files) {
    if (JSON_NAME.test(entry.name) || (peeks++ < MOST_PEEKS && (await holdsJson(source, entry)))) found.push(entry);
  }
  // A lone file is opened whatever it is, so that the refusal can name it.
  return files.length === 1 ? files : found;
}

export type ZipListing = { refusal: string } | { members: ZipMember[]; entry?: ZipEntry };

async function list(source: Source, name?: string): Promise<ZipListing> {
  const files = (await readZipDirectory(source)).filter(({ name }) => !CLUTTER.test(name));
  const candidates = await jsonEntries(source, files);
  const only = candidates.length === 1 ? candidates[0] : undefined;
  const entry = name === undefined ? only : files.findLast((file) => file.name === name);

  if (!entry && candidates.length === 0) {
    const isOffice = files.some(({ name }) => name === '[Content_Types].xml');
    const what = isOffice ? 'an Office document, such as an Excel workbook' : 'a zip archive with no JSON file in it';
    return { refusal: `This is ${what}.` };
  }
  if (entry?.isEncrypted) return { refusal: `“${entry.name}” is encrypted. Extract it from the zip archive first.` };
  if (entry && !METHODS[entry.method]) {
    return { refusal: `“${entry.name}” is packed by a method that Lode lacks. Extract it from the zip archive first.` };
  }
  // This throws now, rather than later, if the entry lies outside the archive.
  if (entry) await packedSpan(source, entry);
  return { members: candidates.map(({ name, size }) => ({ name, size })), entry };
}

/** The JSON files of an archive, and the one to open: that named, or the only one. */
export async function listZip({ source, name }: { source: Source; name?: string }): Promise<ZipListing> {
  try {
    return await list(source, name);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { refusal: 'This zip archive is cut off or corrupt: its list of files cannot be read.' };
  }
}
