import type { EditedDocument } from '../../engine/edit/edited-document.ts';
import { fingerprint } from '../../engine/edit/fingerprint.ts';
import type { PlanOptions } from '../../engine/edit/plan.ts';
import type { EditLog } from '../../workspace/state.ts';
import { type Edit, inEffect } from '../documents/versions/edit-action.ts';
import type { EditContext } from './edit-context.ts';
import type { EditSession, Proposal } from './edit-session.ts';
import { proposeOperation, proposePatch } from './propose.ts';
import { readLog } from './read-log.ts';

/** Undefined unless the edit's node is at its path, as it was. */
async function proposeAgain(
  document: EditedDocument,
  { action, summary }: Edit,
  options: PlanOptions,
): Promise<Proposal | undefined> {
  if (action.kind === 'patch') return proposePatch(document, new Blob([action.bytes.slice()]), summary.title, options);
  if (action.kind !== 'node') return undefined;
  const { path, operation } = action;
  const trail = await document.trailOf(path, options);
  if (trail.length < path.length || (await fingerprint(document, trail, operation, options)) !== action.fingerprint) {
    return undefined;
  }
  return { ...(await proposeOperation(document, trail, operation, options)), outcome: undefined };
}

/** The edits of another version that the one on show does not have. */
export function editsLeft({ hub, documents }: Pick<EditContext, 'hub' | 'documents'>, log: EditLog): Edit[] {
  const here = new Set(documents.versions.shown.value?.edits.map(({ id }) => id));
  const edits = readLog(hub, log);
  return inEffect(edits.slice(edits.findIndex(({ id }) => id === log.writtenId) + 1)).filter(({ id }) => !here.has(id));
}

/** Does the edits of another version again, each on its own. They are kept for as long as any does not fit. */
export function applyEarlier(context: EditContext, session: EditSession, log: EditLog) {
  const { hub, documents } = context;
  return session.inTurn('Applying the earlier edits', async (first, editable, { signal, onProgress }) => {
    const edits = editsLeft(context, log);
    let applied = 0;
    for (const [at, edit] of edits.entries()) {
      const version = documents.versions.versionOf(editable.original).peek() ?? first;
      const made = await session
        .editNow(version, editable, { signal }, async ({ document, edits }, options) => {
          const proposal = edits.some(({ id }) => id === edit.id)
            ? undefined
            : await proposeAgain(document, edit, options);
          return proposal && { ...proposal, repeats: edit.id };
        })
        .catch(() => signal?.throwIfAborted());
      if (made) applied++;
      onProgress?.((at + 1) / edits.length);
    }
    await hub.send(
      applied === edits.length
        ? { type: 'remove-edits', of: log, basedOn: log.state }
        : { type: 'update-edits', of: log, patch: { triedOn: editable.name.version } },
    );
    return { applied, left: edits.length - applied };
  });
}
