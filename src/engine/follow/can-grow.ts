import type { JsonDocument } from '../document/json-document.ts';

/** Whether a document was read as plain lines in UTF-8, as those that are added will be. */
export function canGrow({ format, parts, complete, source }: JsonDocument): boolean {
  const isMended = source.kind === 'patched' && source.patch.ending !== '';
  return complete && !parts && !isMended && format.encoding === 'utf-8' && format.containers.length === 0;
}

/** Whether a document has skipped its last line, which starts at `offset`, and so has no record from it. */
export function leavesOut(document: JsonDocument, offset: number): boolean {
  return canGrow(document) && document.problems.some((problem) => problem.offset >= offset && !problem.isLossless);
}
