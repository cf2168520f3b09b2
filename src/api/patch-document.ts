import type { JsonDocument } from '../engine/document/json-document.ts';
import { EditedDocument } from '../engine/edit/edited-document.ts';
import { carryOut } from '../engine/edit/plan.ts';
import type { Engine } from '../engine/engine.ts';
import { asRecords, isNamedAsLines } from '../engine/patch/as-records.ts';
import { planPatch } from '../engine/patch/plan-patch.ts';
import { PatchError } from '../engine/patch/shared/patch-error.ts';
import { writeEdited } from '../engine/save/write-edited.ts';
import { blobSource, bytesSource, type Source } from '../engine/source/source.ts';
import type { Patch, PatchOptions } from './declarations.ts';
import { exactJson } from './exact-json.ts';

/** How much of the progress is planning. The rest is writing. */
const PLANNING = 0.3;

const REFUSALS = ['EditError', 'LimitError', 'UnwritableEditError'];

function sourceOf(patch: Patch): Source {
  if (patch instanceof Blob) return blobSource(patch);
  if (patch instanceof Uint8Array) return bytesSource(patch);
  if (typeof patch !== 'string' && !Array.isArray(patch)) {
    throw new TypeError('Give patch() an array of operations, or its JSON as a string, a Uint8Array or a Blob.');
  }
  return bytesSource(new TextEncoder().encode(typeof patch === 'string' ? patch : exactJson(patch)));
}

/** To a caller, a refused edit and a passed limit are both a patch that failed. */
function asPatchError(error: unknown): unknown {
  return error instanceof Error && REFUSALS.includes(error.name) ? new PatchError(error.message) : error;
}

/** `name` is that of the document's file, if it has one. */
export async function* patchDocument(
  engine: Engine,
  opened: JsonDocument,
  name: string,
  patch: Patch,
  { lines = isNamedAsLines(opened.format.member ?? name), allowDamage, signal, onProgress }: PatchOptions,
): AsyncGenerator<Uint8Array> {
  const source = sourceOf(patch);
  if (opened.problemCount > 0 && !allowDamage) {
    throw new PatchError('The document is damaged. To patch what can be read, set allowDamage.');
  }
  let document = EditedDocument.of(engine, lines ? asRecords(engine, opened) : opened);
  try {
    const plan = await planPatch(document, source, { signal, onProgress: (done) => onProgress?.(PLANNING * done) });
    if (plan.count > 0) document = await carryOut(document, plan, { signal });
    yield* writeEdited(document, { signal, onProgress: (done) => onProgress?.(1 - (1 - PLANNING) * (1 - done)) });
  } catch (error) {
    throw asPatchError(error);
  }
}
