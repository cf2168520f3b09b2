import { openDocument } from '../../input/open-document.ts';
import { createInlineEngine } from '../../testing/inline-engine.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { exportNode } from '../export-node.ts';

export const engine = createInlineEngine();

export async function collect(chunks): Promise<Buffer> {
  const parts = [];
  for await (const chunk of chunks) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts);
}

/** The file that a document's text gives. */
export async function exported(text, { tuning, path = [], ...options }): Promise<Buffer> {
  const document = await openDocument(engine, memorySource(text), { tuning });
  const node = (await document.trailOf(path)).at(-1) ?? document.root;
  return collect(exportNode(engine, document, node, options));
}
