// From what the user asks for to an edit of the latest version.
import { formatCount } from '../../common/format.ts';
import { LIMITS } from '../../engine/document/limits.ts';
import { pathOf, type Trail } from '../../engine/document/node.ts';
import { tooMuchText } from '../../engine/edit/change.ts';
import { EditedDocument } from '../../engine/edit/edited-document.ts';
import { fingerprint } from '../../engine/edit/fingerprint.ts';
import { followNode, isUntouched } from '../../engine/edit/follow-node.ts';
import type { Operation } from '../../engine/edit/operations.ts';
import { isEdited, originalOf } from '../../engine/edit/original.ts';
import type { PlanOptions } from '../../engine/edit/plan.ts';
import { planEdit } from '../../engine/edit/plan-edit.ts';
import { EditError } from '../../engine/edit/shared/edit-error.ts';
import { bytesSource } from '../../engine/source/source.ts';
import type { Located } from '../selection/located-node.ts';
import { describeEdit } from './describe-edit.ts';
import type { Proposal } from './edit-session.ts';

/** The node has changed since the user saw it. */
export class ConflictError extends EditError {
  /** The node as it is now, unless it has been deleted. */
  readonly now: Located | undefined;

  constructor(message: string, now?: Located) {
    super(message);
    this.now = now;
  }
}

/** The version that a node was seen in, if the latest is of the same bytes. */
function versionSeen(seen: Located['document'], latest: EditedDocument): EditedDocument {
  if (originalOf(seen) !== latest.original) {
    throw new ConflictError('This was begun in another document, or another version of it. Nothing was changed.');
  }
  return isEdited(seen) ? seen : EditedDocument.of(latest.engine, seen);
}

/** Finds a node of any version in the latest. What would be lost with it must be as the user saw it. */
export async function findAgain(target: Located, latest: EditedDocument, { kind }: Operation): Promise<Trail> {
  const seen = versionSeen(target.document, latest);
  const { trail, isFound } = await followNode(seen, latest, target.trail);
  if (!isFound) throw new ConflictError('This has been deleted meanwhile, so nothing was changed.');
  const { start, end } = target.node;
  if ((kind === 'set' || kind === 'remove') && !isUntouched(seen, latest, { start, end })) {
    const row = trail.at(-1);
    const now = { document: latest, trail, node: row ?? latest.root };
    throw new ConflictError(
      `This has been changed meanwhile${row ? `, to ${row.preview}` : ''}. Nothing was done to it.`,
      now,
    );
  }
  return trail;
}

/** The node that the user will want to see afterwards. */
async function outcomeOf(from: EditedDocument, to: EditedDocument, trail: Trail, operation: Operation): Promise<Trail> {
  const isInside = operation.kind === 'insert' && operation.where === 'inside';
  const row = isInside ? undefined : trail.at(-1);
  const above = (await followNode(from, to, row ? trail.slice(0, -1) : trail)).trail;
  const parent = above.at(-1) ?? to.root;
  if (!row && !isInside) return above;
  const isAfter = operation.kind === 'duplicate' || (operation.kind === 'insert' && operation.where === 'after');
  const index = operation.kind === 'move' ? operation.to : (row?.index ?? parent.childCount) + Number(isAfter);
  return [...above, ...(await to.children(parent, Math.max(0, Math.min(index, parent.childCount - 1)), 1))];
}

export async function proposeOperation(
  document: EditedDocument,
  trail: Trail,
  operation: Operation,
  options: PlanOptions,
) {
  const [plan, print] = await Promise.all([
    planEdit(document, trail, operation, options),
    fingerprint(document, trail, operation, options),
  ]);
  const isBulk = operation.kind === 'remove-matching' || operation.kind === 'replace-all';
  return {
    plan,
    action: { kind: 'node', path: pathOf(trail), operation, fingerprint: print },
    summary: describeEdit(trail, operation, plan.count),
    outcome: isBulk ? undefined : (next) => outcomeOf(document, next, trail, operation),
  } satisfies Proposal;
}

export async function proposePatch(
  document: EditedDocument,
  patch: Blob,
  title: string,
  options: PlanOptions,
): Promise<Proposal> {
  if (patch.size > LIMITS.editBytes) throw tooMuchText();
  const bytes = new Uint8Array(await patch.arrayBuffer());
  const { planPatch } = await import('../../engine/patch/plan-patch.ts');
  const plan = await planPatch(document, bytesSource(bytes), options);
  return { plan, action: { kind: 'patch', bytes }, summary: { title, after: formatCount(plan.count, 'operation') } };
}
