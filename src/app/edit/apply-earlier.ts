import { fingerprint } from '../../engine/edit/fingerprint.ts';
import type { PlanOptions } from '../../engine/edit/plan.ts';
import { planRevert } from '../../engine/edit/plan-revert.ts';
import type { EditLog } from '../../workspace/state.ts';
import { type Edit, inEffect } from '../documents/versions/edit-action.ts';
import type { Version } from '../documents/versions/versions.ts';
import type { EditContext } from './edit-context.ts';
import type { EditSession, Proposal, Propose } from './edit-session.ts';
import { proposeOperation, proposePatch } from './propose.ts';
import { readLog } from './read-log.ts';

/** Undefined unless the edit's node is at its path, as it was. */
async function proposeAgain(
  { document, edits }: Version,
  edit: Edit,
  options: PlanOptions,
): Promise<Proposal | undefined> {
  const { action, summary } = edit;
  if (edits.some(({ id }) => id === edit.id)) return undefined;
  if (action.kind === 'revert')
    return {
      action,
      summary,
      plan: await planRevert(
        document,
        edits.findIndex(({ id }) => id === action.id),
        options,
      ),
    };
  if (action.kind === 'patch') return proposePatch(document, new Blob([action.bytes.slice()]), summary.title, options);
  if (action.kind !== 'node') return undefined;
  const { path, operation } = action;
  const trail = await document.trailOf(path, options);
  if (trail.length < path.length || (await fingerprint(document, trail, operation, options)) !== action.fingerprint) {
    return undefined;
  }
  return { ...(await proposeOperation(document, trail, operation, options)), outcome: undefined };
}

/** The edits of another version that the one on show does not have. Later paths count on those that were reverted too. */
function editsToRepeat({ hub, documents }: Pick<EditContext, 'hub' | 'documents'>, log: EditLog): Edit[] {
  const here = new Set(documents.versions.shown.value?.edits.map(({ id }) => id));
  const edits = readLog(hub, log);
  return edits.slice(edits.findIndex(({ id }) => id === log.writtenId) + 1).filter(({ id }) => !here.has(id));
}

export const editsLeft = (...of: Parameters<typeof editsToRepeat>) => inEffect(editsToRepeat(...of));

/** Does the edits of another version again, each on its own. They are kept for as long as any does not fit. */
export function applyEarlier(context: EditContext, session: EditSession, log: EditLog) {
  const { hub, documents } = context;
  return session.inTurn('Applying the earlier edits', async (first, editable, { signal, onProgress }) => {
    const edits = editsToRepeat(context, log);
    const left = new Set(inEffect(edits));
    const wanted = left.size;
    for (const [at, edit] of edits.entries()) {
      const version = documents.versions.versionOf(editable.original).peek() ?? first;
      const propose: Propose = async (latest, options) => {
        const proposal = await proposeAgain(latest, edit, options);
        return proposal && { ...proposal, repeats: edit.id };
      };
      if (await session.editNow(version, editable, { signal }, propose).catch(() => signal?.throwIfAborted()))
        left.delete(edit);
      onProgress?.((at + 1) / edits.length);
    }
    await hub.send(
      left.size === 0
        ? { type: 'remove-edits', of: log, basedOn: log.state }
        : { type: 'update-edits', of: log, patch: { triedOn: editable.name.version } },
    );
    return { applied: wanted - left.size, left: left.size };
  });
}
