// Lists a tar archive: POSIX ustar, with pax headers and GNU's long names. Libraries read through every file's bytes,
// where this steps from one header to the next.
import { LIMITS, LimitError, mebibytes } from '../../../document/limits.ts';
import { ByteWindow } from '../../../source/byte-window.ts';
import { readSpan } from '../../../source/read.ts';
import type { Source } from '../../../source/source.ts';
import type { ArchiveEntry } from '../../shared/wrapping.ts';
import { type Archive, ArchiveError, checkEntryCount, PEEK_BYTES } from './archive.ts';

export interface TarEntry extends ArchiveEntry {
  readonly start: number;
}

interface TarArchive extends Archive<TarEntry> {
  /** Why the list may not be whole. */
  readonly flaw?: string;
}

/** What the headers before a file's own say of it. */
type Extras = Record<string, string>;

const BLOCK = 512;
const WINDOW_BYTES = 2 ** 18;
const FILE_TYPES = ['0', '', '7', 'S'];
const CUT_OFF = 'The tar archive is cut off.';
const CORRUPT = 'The tar archive is corrupt: the checksum of a header does not match, so the files after it are lost.';

const decoder = new TextDecoder();
const textOf = (bytes: Uint8Array) => decoder.decode(bytes).split('\0', 1)[0] ?? '';

/** Octal digits or, with the top bit set, big-endian bytes. */
function numberOf(bytes: Uint8Array): number {
  if (bytes[0] === 0x80) return bytes.subarray(1).reduce((number, byte) => 256 * number + byte, 0);
  return Number(`0o0${textOf(bytes).trim()}`);
}

/** The checksum's own field counts as spaces. */
function isSound(header: Uint8Array): boolean {
  const sum = header.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return sum === numberOf(header.subarray(148, 156));
}

function nameOf(header: Uint8Array): string {
  const name = textOf(header.subarray(0, 100));
  // GNU's header has other things where POSIX has the start of a long name.
  const folder = textOf(header.subarray(257, 263)) === 'ustar' ? textOf(header.subarray(345, 500)) : '';
  return folder ? `${folder}/${name}` : name;
}

/** Each record is "LENGTH KEY=VALUE\n", and the length counts all its bytes. */
function readPaxRecords(bytes: Uint8Array): Extras {
  const records: [string, string][] = [];
  for (let at = 0; at < bytes.length; ) {
    const length = Number.parseInt(textOf(bytes.subarray(at, at + 12)), 10);
    const [, key, value] = /^\d+ ([^=]+)=(.*)\n$/s.exec(decoder.decode(bytes.subarray(at, at + length))) ?? [];
    if (key === undefined || value === undefined) break;
    records.push([key, value]);
    at += length;
  }
  return Object.fromEntries(records);
}

async function readExtras(window: ByteWindow, type: string, start: number, size: number): Promise<Extras> {
  if (size > LIMITS.tarHeaderBytes) {
    throw new LimitError(`A header in this tar archive is over the limit of ${mebibytes(LIMITS.tarHeaderBytes)}.`);
  }
  const end = start + size;
  const bytes =
    end <= window.end
      ? window.bytes.subarray(start - window.origin, end - window.origin)
      : await readSpan(window.source, { start, end });
  return type === 'L' ? { path: textOf(bytes) } : readPaxRecords(bytes);
}

/** Adds to `entries`, and gives the reason if it had to stop early. Zeros end an archive, but another may follow. */
async function walk(source: Source, entries: TarEntry[], signal: AbortSignal): Promise<string | undefined> {
  const window = new ByteWindow(source, WINDOW_BYTES);
  let extras: Extras = {};
  let hasEnded = false;
  for (let offset = 0; offset < source.size; ) {
    signal.throwIfAborted();
    await window.moveTo(offset);
    const header = window.bytes.subarray(offset - window.origin).subarray(0, BLOCK);
    const start = offset + BLOCK;
    offset = start;
    if (!header.some(Boolean)) {
      hasEnded = true;
      continue;
    }
    if (header.length < BLOCK) return hasEnded ? undefined : CUT_OFF;

    const type = textOf(header.subarray(156, 157));
    const isFile = FILE_TYPES.includes(type);
    const size = isFile && extras.size ? Number(extras.size) : numberOf(header.subarray(124, 136));
    if (!isSound(header) || !(Number.isSafeInteger(size) && size >= 0)) return CORRUPT;
    hasEnded = false;
    if (isFile) {
      const sparseName = extras['GNU.sparse.name'];
      const isSparse = type === 'S' || Object.keys(extras).some((key) => key.startsWith('GNU.sparse'));
      const name = sparseName ?? extras.path ?? nameOf(header);
      const obstacle = isSparse ? 'is stored as a sparse file' : undefined;
      checkEntryCount(entries.push({ name, size, start, obstacle }));
    }
    if (start + size > source.size) return CUT_OFF;
    if (type === 'x' || type === 'L') extras = { ...extras, ...(await readExtras(window, type, start, size)) };
    else if (type !== 'K' && type !== 'g') extras = {};
    offset += BLOCK * Math.ceil(size / BLOCK);
  }
  return hasEnded ? undefined : CUT_OFF;
}

export async function readTar(source: Source, signal: AbortSignal): Promise<TarArchive> {
  const entries: TarEntry[] = [];
  const flaw = await walk(source, entries, signal);
  if (flaw && entries.length === 0)
    throw new ArchiveError('This is a tar archive that is cut off or corrupt: no file in it can be read.');
  return {
    entries,
    flaw,
    peek: ({ start, size }) => readSpan(source, { start, end: start + Math.min(size, PEEK_BYTES) }),
  };
}
