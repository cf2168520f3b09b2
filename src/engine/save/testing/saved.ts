import { EditedDocument } from '../../edit/edited-document.ts';
import { carryOut } from '../../edit/plan.ts';
import { planEdit } from '../../edit/plan-edit.ts';
import { openDocument } from '../../input/open-document.ts';
import { readSpan } from '../../source/read.ts';
import { createInlineEngine } from '../../testing/inline-engine.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { writeEditedParts } from '../write-edited.ts';

export const engine = createInlineEngine();

export async function edit(document, path, operation) {
  const trail = await document.trailOf(path);
  if (trail.length < path.length) throw new Error(`There is no ${JSON.stringify(path)}.`);
  return carryOut(document, await planEdit(document, trail, operation));
}

export async function bytesOf(document, options?) {
  const chunks = [];
  for await (const part of writeEditedParts(document, options)) {
    chunks.push('kind' in part ? await readSpan(part, { start: 0, end: part.size }) : part);
  }
  return Buffer.concat(chunks);
}

/** Opens a file, makes edits given as `[path, operation]`, and lends the outcome to `use`. */
export async function withEdits(file, edits, use, options = {}) {
  const original = await openDocument(engine, memorySource(file), options);
  try {
    let document = EditedDocument.of(engine, original, options.tuning);
    for (const [path, operation] of edits) document = await edit(document, path, operation);
    return await use(document);
  } finally {
    await original.close();
  }
}

export const saved = (file, edits, options = {}) =>
  withEdits(file, edits, (document) => bytesOf(document, options), options);
