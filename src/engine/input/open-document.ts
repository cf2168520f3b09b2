import { type Owned, owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { joinSources, type Source } from '../source/source.ts';
import { type LentFolder, TemporaryFolder } from '../source/temporary-folder.ts';
import { IndexedDocument } from './indexed-document.ts';
import { Indexing } from './indexing.ts';
import type { OpenOptions } from './open-options.ts';
import type { Parts, Wrapping } from './shared/wrapping.ts';
import type { InputEngine } from './worker/tasks.ts';

/** For a folder, and for input that has to be copied first, such as a pipe. The copy goes among the document's temporary files. */
export type MakeSource = (copies: LentFolder) => Promise<Source | Parts>;

/**
 * Validates and indexes a source, whatever its container, encoding and dialect. Damage does not reject: the document
 * holds what could be read, and `problems`. Rejects with an `InputError` if nothing could be, with a
 * `MemberChoiceError` if `member` is needed, and with a `LimitError`. Closing it removes its temporary files.
 */
export async function openDocument(
  engine: InputEngine,
  input: Source | MakeSource,
  options: OpenOptions = {},
): Promise<Owned<JsonDocument>> {
  options.signal?.throwIfAborted();
  const folder = new TemporaryFolder();
  try {
    const source = typeof input === 'function' ? await input(folder) : input;
    const indexing = new Indexing(engine, 'kind' in source ? source : joinSources([]), options, folder);
    return owned(await ('kind' in source ? read(indexing) : readParts(indexing, source)), () => folder.close());
  } catch (error) {
    await folder.close();
    throw error;
  }
}

async function readParts(outer: Indexing, parts: Parts): Promise<IndexedDocument> {
  return (await import('./open-parts.ts')).openParts(outer, parts, read);
}

async function read(indexing: Indexing, wrapping?: Wrapping): Promise<IndexedDocument> {
  const { options } = indexing;
  // Nothing looks at the source first: all that is not plain JSON stops the kernel soon enough.
  if (!wrapping && (options.strict || !options.encoding)) {
    await indexing.advance();
    if (indexing.isSound && indexing.builder.badBytes.count === 0) return indexing.finish();
  }
  const { reportFault, interpret } = await import('./open-non-plain.ts');
  const found = await (options.strict ? reportFault(indexing) : interpret(indexing, wrapping));
  return 'outer' in found ? readParts(found.outer, found) : found;
}

/** Opens a source with the index that `serialize` gave for it. Undefined if the two do not fit: index it again. */
export async function restoreDocument(
  engine: InputEngine,
  source: Source,
  serialized: Uint8Array,
): Promise<Owned<JsonDocument> | undefined> {
  const document = IndexedDocument.restore(engine, source, serialized);
  return document && owned(document, async () => {});
}
