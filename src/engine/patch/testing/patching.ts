import { EditedDocument } from '../../edit/edited-document.ts';
import { carryOut } from '../../edit/plan.ts';
import { openDocument } from '../../input/open-document.ts';
import { readSpan } from '../../source/read.ts';
import { bytesSource } from '../../source/source.ts';
import { createInlineEngine } from '../../testing/inline-engine.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { planPatch } from '../plan-patch.ts';
import { writePatch } from '../write-patch.ts';
import { parseModel } from './model.ts';

export const engine = createInlineEngine();

export async function openEditable(text, tuning) {
  return EditedDocument.of(engine, await openDocument(engine, memorySource(text), { tuning }), tuning);
}

export async function patched(document, patch) {
  const json = typeof patch === 'string' ? patch : JSON.stringify(patch);
  return carryOut(document, await planPatch(document, bytesSource(Buffer.from(json))));
}

export const textOf = async ({ written }) =>
  String(Buffer.from(await readSpan(written, { start: 0, end: written.size })));

export async function modelOf(document) {
  const { text } = await document.text(document.root, { layout: 'compact' });
  return parseModel(document.root.kind === 'stream' ? `[${text.replaceAll('\n', ',')}]` : text);
}

export async function patchOf(document) {
  const chunks = [];
  for await (const chunk of writePatch(document)) chunks.push(chunk);
  return String(Buffer.concat(chunks));
}
