import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { Problem } from '../../engine/document/findings.ts';
import { checkValue } from '../../engine/edit/check-value.ts';
import type { EditedDocument } from '../../engine/edit/edited-document.ts';
import { type DamagedText, findDamagedText, planMend } from '../../engine/edit/mend.ts';
import type { Operation } from '../../engine/edit/operations.ts';
import { planRevert } from '../../engine/edit/plan-revert.ts';
import { EditError } from '../../engine/edit/shared/edit-error.ts';
import type { EditLog } from '../../workspace/state.ts';
import type { Edit } from '../documents/versions/edit-action.ts';
import type { Located } from '../selection/located-node.ts';
import { applyEarlier } from './apply-earlier.ts';
import { beginDraft, operationOf } from './begin-draft.ts';
import { brief } from './describe-edit.ts';
import type { Draft } from './draft.ts';
import type { CurrentEdits, EditContext } from './edit-context.ts';
import { EditSession } from './edit-session.ts';
import { type EditCommand, needsDraft, operationFor } from './node-commands.ts';
import { ConflictError, findAgain, proposeOperation, proposePatch } from './propose.ts';

export type EditActions = ReturnType<typeof createEditActions>;

const VERBS: Partial<Record<Operation['kind'], string>> = { 'remove-matching': 'Deleting', 'replace-all': 'Replacing' };

/** All that a user can do to change a document. Each rejects with a sentence for them. */
export function createEditActions(context: EditContext) {
  const { hub, page, draft, selection, navigation } = context;
  const session = new EditSession(context);
  const seenIn = new WeakMap<DamagedText, EditedDocument>();

  /** With `expected`, nothing is changed unless it comes to so many nodes. */
  function operate(target: Located, operation: Operation, expected?: number): Promise<Edit | undefined> {
    performance.mark('lode:edit-start');
    return session.edit(VERBS[operation.kind] ?? 'Editing', async ({ document }, options) => {
      const proposal = await proposeOperation(
        document,
        await findAgain(target, document, operation),
        operation,
        options,
      );
      const { count } = proposal.plan;
      if (expected === undefined || count === expected) return proposal;
      throw new EditError(
        `That now comes to ${formatCount(count)}, and not ${formatCount(expected)}. Nothing was changed.`,
      );
    });
  }

  /** A draft that is open stays, so that its text is not lost. */
  async function begin(target: Located, purpose: Draft['purpose'], more?: Partial<Draft>): Promise<void> {
    await session.inTurn('Editing', async () => {});
    const begun = await beginDraft(target, purpose);
    if (draft.peek()) throw new EditError('Apply or cancel the edit that is open first.');
    draft.value = { ...begun, ...more };
  }

  async function run(command: EditCommand, target: Located): Promise<unknown> {
    if (needsDraft(command)) return begin(target, command);
    const operation = operationFor(command, target);
    return operation && operate(target, operation);
  }

  async function step(by: 1 | -1): Promise<void> {
    const passed = await session.step(by < 0 ? 'Undoing' : 'Redoing', ({ count }) => count + by);
    if (passed) page.toast(`${by < 0 ? 'Undone' : 'Redone'}: ${visible(passed.summary.title)}`);
  }

  return {
    operate,
    begin,
    run,
    undo: () => step(-1),
    redo: () => step(1),
    /** They can be redone. */
    undoAll: () => session.step('Undoing', () => 0),

    /** A failure is shown in the bar. */
    catchUp: () => session.inTurn('Applying the edits', async () => {}).catch(() => {}),

    /** A pasted member, such as `"a": 1`, brings its key. */
    paste(target: Located, text: string): Promise<void> {
      const hint = 'Pasted text. Apply inserts it after the selected node.';
      const [member, key] = /^\s*("(?:[^"\\]|\\.){0,1000}")\s*:/.exec(text) ?? [];
      const isMember = member && target.trail.at(-1)?.key !== undefined;
      const value = (isMember ? text.slice(member.length) : text).trim().replace(/,$/, '');
      return begin(target, 'after', { text: value, hint, isPasted: true, ...(isMember && { key }) });
    },

    /** If the node has changed meanwhile, this rejects once, and the next try overwrites it. */
    async finish(typed: Draft): Promise<void> {
      try {
        if (typed.nesting?.length) await session.inTurn('Editing', ({ document }) => checkValue(document, typed.text));
        await operate(typed.target, operationOf(typed));
        draft.value = undefined;
      } catch (error) {
        if (!(error instanceof ConflictError) || !error.now) throw error;
        draft.value = { ...typed, target: error.now };
        throw new EditError(`${error.message} Apply again to overwrite it.`);
      }
    },

    revert: ({ id, summary }: Edit) =>
      session.edit('Reverting', async ({ document, edits }, options) => {
        if (edits.some(({ action }) => action.kind === 'revert' && action.id === id)) return undefined;
        const plan = await planRevert(
          document,
          edits.findIndex((edit) => edit.id === id),
          options,
        );
        return { plan, action: { kind: 'revert', id }, summary: { title: `Reverted: ${summary.title}` } };
      }),

    /** Selects the node that an edit made, wherever it is now. */
    reveal: ({ address }: Edit) =>
      session.inTurn('Editing', async ({ document }) => {
        const offset = address === undefined ? undefined : document.table.offsetOf(address);
        if (offset === undefined) throw new EditError('A later change has replaced or deleted that node.');
        navigation.navigate({ query: '' });
        await selection.revealOffset(offset);
      }),

    applyPatch: (file: File) =>
      session.edit('Patching', ({ document }, options) =>
        proposePatch(document, file, `Applied ${brief(file.name)}`, options),
      ),

    damagedText: (problem: Problem) =>
      session.inTurn('Editing', async ({ document }) => {
        const now = document.problems.find(({ offset, file }) => offset === problem.offset && file === problem.file);
        if (!now) throw new EditError('This damage has been mended.');
        const damaged = await findDamagedText(document, now);
        seenIn.set(damaged, document);
        return damaged;
      }),

    async mend(damaged: DamagedText, typed: string): Promise<void> {
      await session.edit('Mending', async ({ document }, options) => {
        const seen = seenIn.get(damaged) ?? document;
        const start = seen.original === document.original ? document.table.find(seen.table, damaged) : undefined;
        if (start === undefined) throw new EditError('This text has been changed meanwhile, so nothing was mended.');
        const plan = await planMend(
          document,
          { ...damaged, start, end: start + damaged.end - damaged.start },
          typed,
          options,
        );
        const summary = { title: 'Mended damaged text', before: brief(damaged.text), after: brief(typed) };
        return {
          plan,
          action: { kind: 'mend' },
          summary,
          outcome: (next) => next.trailNear(start + typed.length - typed.trimStart().length),
        };
      });
    },

    applyEarlier: (log: EditLog) => applyEarlier(context, session, log),
    discard: (log: EditLog) => hub.send({ type: 'remove-edits', of: log, basedOn: log.state }),

    /** Edits that another tab made during the save stay in their log, which is then that of an earlier version. */
    async noteSaved({ name, state, lastId }: CurrentEdits, { overOriginal }: { overOriginal: boolean }): Promise<void> {
      const isAll = context.documents.versions.logOf(name)?.state === state;
      await hub.send(
        overOriginal && isAll
          ? { type: 'remove-edits', of: name, basedOn: state }
          : {
              type: 'update-edits',
              of: name,
              patch: { savedId: lastId, writtenId: overOriginal ? lastId : undefined },
            },
      );
    },
  };
}
