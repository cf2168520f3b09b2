import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Row } from '../../engine/document/node.ts';
import { parsePath } from '../../engine/document/path-syntax.ts';

/** The record of a stream that a program leads into, if the program is just the path of a value that is there. */
export async function recordAtPath(document: JsonDocument, program: string): Promise<Row | undefined> {
  const path = document.root.kind === 'stream' && /^\s*\.\[\d/.test(program) && parsePath(program);
  if (!path) return undefined;
  const trail = await document.trailOf(path);
  return trail.length === path.length ? trail[0] : undefined;
}
