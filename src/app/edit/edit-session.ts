import { messageOf } from '../../common/message-of.ts';
import { randomId } from '../../common/random-id.ts';
import type { Trail } from '../../engine/document/node.ts';
import { EditedDocument } from '../../engine/edit/edited-document.ts';
import { carryOut, type Plan, type PlanOptions } from '../../engine/edit/plan.ts';
import { EditError } from '../../engine/edit/shared/edit-error.ts';
import type { Command, EditLog, EditSummary } from '../../workspace/state.ts';
import type { Edit, EditAction } from '../documents/versions/edit-action.ts';
import type { Editable, Version } from '../documents/versions/versions.ts';
import { prepareViews, whereabouts } from './carry-views.ts';
import type { EditContext } from './edit-context.ts';
import { markMoves, reachOf } from './move-marks.ts';
import type { Passage } from './passage.ts';
import { readLog } from './read-log.ts';
import { showVersion } from './show-version.ts';
import { showingWork } from './showing-work.ts';

/** An edit that has been worked out for one version. */
export interface Proposal {
  readonly plan: Plan;
  readonly action: EditAction;
  readonly summary: EditSummary;
  /** The node that it leads to in the new version. */
  outcome?(next: EditedDocument): Promise<Trail>;
  /** Set if it is done again to a new version of the file. The marks have been moved the first time. */
  readonly repeats?: string;
}

/** Called again if another tab's edit gets in first. Gives nothing if there is nothing to change. */
export type Propose = (version: Version, options: PlanOptions) => Promise<Proposal | undefined>;

/** Makes edits through the hub, one at a time, and keeps the current document at the version that its log has. */
export class EditSession {
  readonly #context: EditContext;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(context: EditContext) {
    this.#context = context;
  }

  /** Runs `work` in its turn, on the latest version of the document that is on show now. */
  inTurn<Result>(verb: string, work: (version: Version, editable: Editable, options: PlanOptions) => Promise<Result>) {
    const editable = this.#context.documents.versions.editable.peek();
    if (!editable) return Promise.reject(new EditError(this.#whyNotEditable()));
    const result = this.#queue.then(() =>
      showingWork(this.#context, verb, async (options) => work(await this.#latest(editable), editable, options)),
    );
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Resolves once the edit is stored and on show. */
  edit(verb: string, propose: Propose): Promise<Edit | undefined> {
    return this.inTurn(verb, (version, editable, options) => this.editNow(version, editable, options, propose));
  }

  /** Only within `inTurn`. */
  async editNow(first: Version, editable: Editable, options: PlanOptions, propose: Propose): Promise<Edit | undefined> {
    for (let version = first; ; version = await this.#latest(editable)) {
      const before = whereabouts(this.#context);
      const nextAddress = this.#logOf(editable)?.nextAddress;
      const proposal = await propose(version, { ...options, nextAddress });
      if (!proposal || proposal.plan.count === 0) return undefined;
      const { plan, action, summary, repeats } = proposal;
      const [from, to] = [version.document, await carryOut(version.document, plan, options)];
      const select = await proposal.outcome?.(to);
      const row = select?.at(-1);
      const address = row ? to.table.addressAt(row.start) : undefined;
      const edit = { id: repeats ?? randomId(), at: Date.now(), change: plan.change, action, summary, address };
      const state = randomId();
      const log = { id: version.log?.id ?? state, state };
      const step = { documentId: editable.documentId, logId: log.id, from, to };
      const moves = repeats ? [] : await markMoves(this.#context.hub, step, reachOf(action));
      options.signal?.throwIfAborted();
      const command = { type: 'add-edit', of: editable.name, basedOn: version.log?.state, state, edit, moves } as const;
      const next = { document: to, edits: [...version.edits, edit], log };
      if (await this.#store(editable, command, next, { from, to, select, before })) return edit;
    }
  }

  /** Undoes or redoes, until so many edits are in effect. Gives the one that it passed, if that is one. */
  step(verb: string, countAfter: (log: EditLog) => number): Promise<Edit | undefined> {
    return this.inTurn(verb, async (version, editable, options) => {
      const { hub } = this.#context;
      const before = whereabouts(this.#context);
      const log = this.#logOf(editable);
      const count = log ? Math.max(0, Math.min(countAfter(log), log.length)) : 0;
      if (!log || count === log.count) return undefined;
      const edits = readLog(hub, log, version.edits, count);
      const passed = Math.abs(count - log.count) > 1 ? undefined : (count > log.count ? edits : version.edits).at(-1);
      const from = version.document;
      const to = await from.after(changesOf(edits), options);
      const step = { documentId: editable.documentId, logId: log.id, from, to };
      const moves = await markMoves(hub, step, reachOf(passed?.action));
      const select = passed && (await placeOf(passed, to));
      const state = randomId();
      const seen = { of: editable.name, basedOn: version.log?.state };
      const command = { type: 'step-edits', ...seen, state, count, moves } as const;
      const next = { document: to, edits, log: { id: log.id, state } };
      if (await this.#store(editable, command, next, { from, to, select, before })) return passed;
      throw new EditError('The document was edited in another tab just now, so nothing was undone or redone.');
    });
  }

  #logOf({ name }: Editable): EditLog | undefined {
    return this.#context.documents.versions.logOf(name);
  }

  #whyNotEditable(): string {
    const isFollowed = this.#context.documents.current.peek()?.following?.hasBegun;
    return isFollowed
      ? 'A log that has been followed cannot be edited. Refresh it first, from its menu.'
      : 'A document can be edited once it is indexed.';
  }

  /** False if another tab was first. */
  async #store(editable: Editable, command: Command & { basedOn?: string }, next: Version, passage: Passage) {
    const prepared = prepareViews(this.#context, passage).catch(() => undefined);
    try {
      await this.#context.hub.send(command);
    } catch (error) {
      if (this.#logOf(editable)?.state !== command.basedOn) return false;
      throw new EditError(`The edit could not be stored, so it was not made. ${messageOf(error)}`);
    }
    await showVersion(this.#context, editable, next, passage, await prepared);
    return true;
  }

  async #latest(editable: Editable): Promise<Version> {
    const { engine, hub, documents, failure } = this.#context;
    const { original } = editable;
    const unedited = (): Version => ({ document: EditedDocument.of(engine, original), edits: [], log: undefined });
    await hub.ready;
    for (;;) {
      const log = this.#logOf(editable);
      const version = documents.versions.versionOf(original).peek() ?? unedited();
      if (version.log?.state === log?.state) return version;
      // Another log has other text at the same addresses.
      const start = version.log && version.log.id !== log?.id ? unedited() : version;
      try {
        const edits = readLog(hub, log, start.edits);
        const to = await start.document.after(changesOf(edits));
        failure.value = undefined;
        await showVersion(this.#context, editable, { document: to, edits, log }, { from: version.document, to });
      } catch (error) {
        failure.value = messageOf(error);
        throw error;
      }
    }
  }
}

const changesOf = (edits: readonly Edit[]) => edits.map(({ change }) => change);

/** Where an edit was made, so that undoing it can be seen. */
async function placeOf({ action }: Edit, to: EditedDocument): Promise<Trail | undefined> {
  if (action.kind !== 'node' || action.path.length === 0) return undefined;
  const trail = await to.trailOf(action.path);
  return trail.length === action.path.length ? trail : undefined;
}
