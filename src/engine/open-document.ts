import type { Engine } from './engine.ts';
import type { Tuning } from './index/tuning.ts';
import { IndexedDocument } from './indexed-document.ts';
import type { ArchiveMember } from './input/findings.ts';
import { Indexing } from './input/indexing.ts';
import type { JsonDocument } from './json-document.ts';
import { type Owned, owned } from './owned.ts';
import type { Source } from './source/source.ts';
import { type LentFolder, TemporaryFolder } from './source/temporary-folder.ts';

/** For input that has to be copied first, such as a pipe. The copy goes among the document's temporary files. */
export type MakeSource = (copies: LentFolder) => Promise<Source>;

/** While a source is unpacked, its own bytes are counted; after that, those of the text. */
export interface Progress {
  readonly step: 'unpacking' | 'indexing';
  readonly done: number;
  readonly total: number;
}

export const STEP_NAMES = { unpacking: 'Unpacking', indexing: 'Indexing' } as const;

export interface OpenOptions {
  signal?: AbortSignal;
  /** Accept RFC 8259 alone: one value, in UTF-8. The first fault is the document's one problem, and nothing rejects. */
  strict?: boolean;
  /** The source is the start of something that is still arriving, so it is no problem that it breaks off. */
  partial?: boolean;
  /** Any label that `TextDecoder` knows. Without it, the encoding is told from the bytes. */
  encoding?: string;
  /** The file to open, of an archive that holds several. */
  member?: string;
  /** Asked if `member` is missing or names no file. The archive then need not be unpacked a second time. */
  askForMember?: (members: readonly ArchiveMember[]) => Promise<string>;
  /**
   * Called as soon as there is something to read, and each time there is more. A new object means a new start.
   * Indexing waits for a promise that it returns. The document is only lent, until opening fails or its result is closed.
   */
  onProgress?: (document: JsonDocument, progress: Progress) => unknown;
  /** Called while the source is decompressed or decoded, also before there is anything to read. */
  onUnpack?: (progress: Progress) => void;
  /** @internal */
  tuning?: Tuning;
}

/**
 * Validates and indexes a source, whatever its container, encoding and dialect. Damage does not reject: the document
 * holds what could be read, and `problems`. Rejects with an `InputError` if nothing could be, with a
 * `MemberChoiceError` if `member` is needed, and with a `LimitError`. Closing it removes its temporary files.
 */
export async function openDocument(
  engine: Engine,
  input: Source | MakeSource,
  options: OpenOptions = {},
): Promise<Owned<JsonDocument>> {
  options.signal?.throwIfAborted();
  const folder = new TemporaryFolder();
  try {
    const source = typeof input === 'function' ? await input(folder) : input;
    return owned(await read(new Indexing(engine, source, options, folder)), () => folder.close());
  } catch (error) {
    await folder.close();
    throw error;
  }
}

async function read(indexing: Indexing): Promise<JsonDocument> {
  const { options } = indexing;
  // Nothing looks at the source first: all that is not plain JSON stops the kernel soon enough.
  if (options.strict || !options.encoding) {
    await indexing.advance();
    if (indexing.isSound && indexing.builder.badBytes.count === 0) return indexing.finish();
  }
  const { reportFault, interpret } = await import('./input/interpret.ts');
  return options.strict ? reportFault(indexing) : interpret(indexing);
}

/** Opens a source with the index that `serialize` gave for it. Undefined if the two do not fit: index it again. */
export async function restoreDocument(
  engine: Engine,
  source: Source,
  serialized: Uint8Array,
): Promise<Owned<JsonDocument> | undefined> {
  const document = IndexedDocument.restore(engine, source, serialized);
  return document && owned(document, async () => {});
}
