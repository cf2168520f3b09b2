import type { CallContext } from '../../../../pool/types.ts';
import { ALL_MEMBERS, type ArchiveKind, type ArchiveMember } from '../../../document/findings.ts';
import { type Source, sliceSource } from '../../../source/source.ts';
import { hasJsonName } from '../../shared/file-names.ts';
import type { ArchiveEntry, Wrapping, ZipEntry } from '../../shared/wrapping.ts';
import { startsLikeJson } from '../inspect/inspect.ts';
import { type Archive, ArchiveError } from './archive.ts';
import { readTar, type TarEntry } from './tar.ts';
import { NO_DIRECTORY, readZip } from './zip.ts';
import { packedSpan } from './zip-directory.ts';

const ARCHIVE_NAME = /\.(zip|t[gx]z|tbz2?|tzst|tar(\.\w+)?)$/i;
/** Folders, and what macOS adds to an archive. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
/** A look inside a file costs a read or two. Past this many, files are told by name alone. */
const MOST_PEEKS = 200;

export interface ListRequest {
  readonly source: Source;
  readonly kind: ArchiveKind;
  /** The file that is wanted. */
  readonly name?: string;
}

type EntryWrapping = Extract<Wrapping, { entry: unknown }>;

export interface Listing {
  /** The JSON files. */
  readonly members: readonly ArchiveMember[];
  /** The way to the file to open: that named, or the only one. */
  readonly wrapping?: EntryWrapping;
  /** The ways to all files, if those were asked for. */
  readonly all?: readonly EntryWrapping[];
  /** The archive holds nothing but another, so the choice is among that one's files. */
  readonly isShell: boolean;
  /** Set if the archive is damaged, so that files may be missing. */
  readonly flaw?: string;
}

async function findJson<Entry extends ArchiveEntry>(files: readonly Entry[], { peek }: Archive<Entry>) {
  // A lone file is opened whatever it is, so that the refusal can name it.
  if (files.length === 1) return files;
  const found: Entry[] = [];
  let peeks = 0;
  for (const file of files) {
    if (hasJsonName(file.name) || (peeks++ < MOST_PEEKS && startsLikeJson(await peek(file)))) found.push(file);
  }
  return found;
}

function explainNoJson(files: readonly ArchiveEntry[], kind: ArchiveKind): string {
  const unread = files.find(({ obstacle }) => obstacle);
  if (unread) return explainObstacle(unread, kind);
  const isOffice = files.some(({ name }) => name === '[Content_Types].xml');
  return `This is ${isOffice ? 'an Office document, such as an Excel workbook' : `a ${kind} archive with no JSON file in it`}.`;
}

const explainObstacle = ({ name, obstacle }: ArchiveEntry, kind: ArchiveKind) =>
  `“${name}” ${obstacle}. Extract it from the ${kind} archive first.`;

async function choose<Entry extends ArchiveEntry>(archive: Archive<Entry>, { kind, name }: ListRequest) {
  // Of files with one name the last counts, as it would once they were extracted.
  const byName = new Map(archive.entries.filter(({ name }) => !CLUTTER.test(name)).map((file) => [file.name, file]));
  const files = [...byName.values()];
  const candidates = await findJson(files, archive);
  const members = candidates.map(({ name, size }) => ({ name, size }));
  const { flaw } = archive;
  if (name === ALL_MEMBERS) {
    const all = new Map(archive.entries.filter(({ name }) => !name.endsWith('/')).map((file) => [file.name, file]));
    return { members, isShell: false, entry: undefined, all: [...all.values()], flaw };
  }
  const only = candidates.length === 1 ? candidates[0] : undefined;
  const isShell = only !== undefined && only.name !== name && ARCHIVE_NAME.test(only.name);
  // tar keeps the "./" of the path that it was given.
  const entry = name === undefined || isShell ? only : (byName.get(name) ?? byName.get(`./${name}`));

  // In a damaged archive, a file that is not there may have been lost.
  if (!entry && flaw && name !== undefined) throw new ArchiveError(`${flaw} No file named “${name}” could be found.`);
  if (!entry && candidates.length === 0) throw new ArchiveError(flaw ?? explainNoJson(files, kind));
  if (entry?.obstacle) throw new ArchiveError(explainObstacle(entry, kind));
  return { members, isShell, entry, all: undefined, flaw };
}

async function listZip(request: ListRequest): Promise<Listing> {
  try {
    const { entry, all, ...listing } = await choose(await readZip(request.source), request);
    // This throws now, rather than later, if the entry lies outside the archive.
    if (entry) await packedSpan(request.source, entry);
    const wrap = (entry: ZipEntry) => ({ packing: 'zip', entry }) as const;
    return { ...listing, wrapping: entry && { ...wrap(entry), flaw: listing.flaw }, all: all?.map(wrap) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ArchiveError(NO_DIRECTORY);
  }
}

async function listTar(request: ListRequest, signal: AbortSignal): Promise<Listing> {
  const { entry, all, ...listing } = await choose(await readTar(request.source, signal), request);
  const wrap = (entry: TarEntry) => {
    const contents = sliceSource(request.source, { start: entry.start, end: entry.start + entry.size });
    return { packing: 'tar', entry, contents } as const;
  };
  return { ...listing, wrapping: entry && { ...wrap(entry), flaw: listing.flaw }, all: all?.map(wrap) };
}

export async function listArchive(
  request: ListRequest,
  { signal }: CallContext,
): Promise<Listing | { refusal: string }> {
  try {
    return await (request.kind === 'zip' ? listZip(request) : listTar(request, signal));
  } catch (error) {
    if (error instanceof ArchiveError) return { refusal: error.message };
    throw error;
  }
}
