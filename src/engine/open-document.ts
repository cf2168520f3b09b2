import type { Engine } from './engine.ts';
import { buildIndex } from './index/build-index.ts';
import { IndexBuilder } from './index/index-builder.ts';
import { locate } from './index/locate.ts';
import { DEFAULT_TUNING, type Tuning } from './index/tuning.ts';
import { IndexedDocument } from './indexed-document.ts';
import { explainEnd, explainFault } from './input/explain-fault.ts';
import type { JsonDocument } from './json-document.ts';
import type { Source } from './source/source.ts';

export interface OpenOptions {
  signal?: AbortSignal;
  /** Accept RFC 8259 alone: one value, in UTF-8. */
  strict?: boolean;
  /** The source is the start of something that is still arriving, so it is no problem that it breaks off. */
  partial?: boolean;
  /** Called as soon as there is something to read, and each time there is more. A new object means a new start. */
  onProgress?: (document: JsonDocument) => void;
  /** @internal */
  tuning?: Tuning;
}

/** The last bytes of a partial source may be half a word or half an escape, which would pass for a fault. */
const PARTIAL_MARGIN = 16;

/** Validates and indexes a source. Damage does not reject: the document holds what came before, and `problems`. */
export async function openDocument(engine: Engine, source: Source, options: OpenOptions = {}): Promise<JsonDocument> {
  const { signal, strict = false, partial = false, onProgress, tuning = DEFAULT_TUNING } = options;
  signal?.throwIfAborted();
  const builder = new IndexBuilder(tuning.stride);
  const document = new IndexedDocument(engine, source, builder.index);
  const placeOf = (offset: number) => locate(engine, source, builder.index, offset);

  async function publish(): Promise<void> {
    await document.findRoot({ signal });
    onProgress?.(document);
  }

  const end = partial ? Math.max(0, source.size - PARTIAL_MARGIN) : source.size;
  const fault = await buildIndex(engine, source, builder, { tuning, strict, signal, end, onRange: publish });

  if (!fault && builder.isAfterTopLevelValue && !partial) builder.finish();
  else if (!partial) {
    const offset = fault?.offset ?? source.size;
    const { before, after } = await engine.call('readAround', { source, offset }, { signal });
    const cause = fault ? explainFault(fault, after) : explainEnd(builder.state);
    const excerpt = { before: before.replace(/^.*\n/s, ''), after: after.replace(/[\r\n].*/s, '') };
    document.problems.push({ ...(await placeOf(offset)), cause, excerpt });
  }

  for (const [tally, message] of [
    [builder.nonFinite, 'NaN or Infinity is not JSON; it is read as a number.'],
    [builder.badBytes, 'A byte that is not UTF-8 is shown as “\ufffd”.'],
  ] as const) {
    if (tally.count > 0) document.notices.push({ message, place: await placeOf(tally.firstOffset) });
  }

  await document.findRoot({ signal });
  document.complete = !partial;
  onProgress?.(document);
  return document;
}

/** Opens a source with the index that `serialize` gave for it. Undefined if the two do not fit: index it again. */
export async function restoreDocument(
  engine: Engine,
  source: Source,
  serialized: Uint8Array,
): Promise<JsonDocument | undefined> {
  return IndexedDocument.restore(engine, source, serialized);
}
