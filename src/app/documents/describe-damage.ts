import { formatCount } from '../../common/format.ts';
import { hasLoss, hasSuspectValues } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';

/** A sentence for what was made from a document; empty if that is not damaged. */
export function damageSentence(document: JsonDocument | undefined): string {
  if (!document || !hasLoss(document)) return '';
  if (hasSuspectValues(document.problems)) return 'The document is corrupt, so values may be wrong.';
  return `Left out: ${formatCount(document.problemCount, 'damaged part')} of the document.`;
}

/** The same, to follow a count. */
export function damageClause({ problems, problemCount }: JsonDocument): string {
  if (!hasLoss({ problems, problemCount })) return '';
  return hasSuspectValues(problems) ? ', of which some may be wrong' : ', without the damaged part';
}
