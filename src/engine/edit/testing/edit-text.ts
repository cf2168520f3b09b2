import { DEFAULT_TUNING } from '../../index/shared/tuning.ts';
import { openDocument } from '../../input/open-document.ts';
import { readSpan } from '../../source/read.ts';
import { bytesSource } from '../../source/source.ts';
import { createInlineEngine } from '../../testing/inline-engine.ts';
import { EditedDocument } from '../edited-document.ts';
import { carryOut } from '../plan.ts';
import { planEdit } from '../plan-edit.ts';

export const engine = createInlineEngine();

export async function openText(text, tuning = DEFAULT_TUNING) {
  const document = await openDocument(engine, bytesSource(Buffer.from(text)), { tuning });
  return EditedDocument.of(engine, document, tuning);
}

export const textIn = async (source) => Buffer.from(await readSpan(source, { start: 0, end: source.size })).toString();

export async function edit(document, path, operation) {
  const trail = await document.trailOf(path);
  if (trail.length < path.length) throw new Error(`The document has no ${path}.`);
  return carryOut(document, await planEdit(document, trail, operation));
}

/** The value as the index has it, child by child. */
export async function walk(document, node = document.root) {
  if (!['array', 'object', 'stream'].includes(node.kind)) return JSON.parse((await document.text(node)).text);
  const entries = [];
  for (const row of await document.children(node, 0, node.childCount))
    entries.push([row.key, await walk(document, row)]);
  return node.kind === 'object' ? Object.fromEntries(entries) : entries.map(([, value]) => value);
}
