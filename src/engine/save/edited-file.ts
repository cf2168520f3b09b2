import type { JsonDocument, ReadOptions } from '../document/json-document.ts';
import type { EditedDocument } from '../edit/edited-document.ts';
import { endingOf } from '../edit/edited-sources.ts';
import { IndexedDocument } from '../input/indexed-document.ts';
import type { Origin } from '../input/origin.ts';
import { readSpan } from '../source/read.ts';
import type { Source } from '../source/source.ts';
import { type Draft, DraftWriter, draftSource } from './shared/draft.ts';
import type { SaveEngine } from './worker/tasks.ts';

const DECODED_AT_ONCE = 2 ** 20;

export const originOf = (original: JsonDocument): Origin | undefined =>
  original instanceof IndexedDocument ? original.origin : undefined;

/** Whether the text was decoded or rewritten, so that edits have to be traced back before anything is written. */
export function needsTracing({ original }: EditedDocument): boolean {
  const origin = originOf(original);
  return origin !== undefined && (origin.encoded !== undefined || origin.rewritten.length > 0);
}

/** The same bytes as `document.written`. */
async function firstDraft({ original, source, table, endingStart }: EditedDocument): Promise<Draft> {
  const { size } = original.written;
  const added =
    source.kind === 'edited' ? await readSpan(source.added, { start: 0, end: source.added.size }) : undefined;
  const writer = new DraftWriter(size);
  for (let piece = 0; piece < table.count; piece++) {
    const start = table.addressOf(piece);
    const end = start + Math.min(table.lengthOf(piece), (endingStart ?? table.size) - table.startOf(piece));
    if (start < table.firstAdded) writer.add({ start, end });
    else if (added) writer.add(added.subarray(start - table.firstAdded, end - table.firstAdded));
  }
  if (endingStart !== undefined) writer.add({ start: endingOf(original)?.start ?? size, end: size });
  return writer.finish();
}

/** The edited text in the dialect and the encoding of its file, not yet packed. Rejects with an `UnwritableEditError`. */
export async function editedFile(
  document: EditedDocument,
  { signal, onProgress, chunkBytes }: ReadOptions & { onProgress(fraction: number): void; chunkBytes: number },
): Promise<Source> {
  const { original } = document;
  const { encoded, rewritten = [] } = originOf(original) ?? {};
  if (!needsTracing(document)) return document.written;
  // Every pool has all the engine's tasks, though editing names only those that it calls.
  const engine = document.engine as unknown as SaveEngine;
  const { encoding } = original.format;
  const notices = original.notices.map(({ kind }) => kind);
  const steps = rewritten.length + Number(encoded !== undefined);
  const optionsFor = (step: number) => ({ signal, onProgress: (part: number) => onProgress((step + part) / steps) });

  let [draft, base, isPython] = [await firstDraft(document), original.written, false];
  for (const [step, layer] of rewritten.toReversed().entries()) {
    const traced = await engine.call('traceDraft', { layer, json: base, draft, encoding, notices }, optionsFor(step));
    [draft, base, isPython] = [traced.draft, layer.written, isPython || traced.isPython];
  }
  if (!encoded) return draftSource(draft, base);
  const request = { draft, encoded, encoding, isPython, chunkBytes: Math.min(chunkBytes, DECODED_AT_ONCE) };
  return draftSource(await engine.call('encodeDraft', request, optionsFor(steps - 1)), encoded);
}
