import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { messageOf } from '../../common/message-of.ts';
import { closeOnAbort } from '../../common/ownership.ts';
import type { JobControl } from '../../common/stoppable-job.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { EditedDocument } from '../../engine/edit/edited-document.ts';
import { asRecords, isNamedAsLines } from '../../engine/patch/as-records.ts';
import { openVersion } from '../../library/check-version.ts';
import { copySource, type SavedCopy } from '../../library/storage/record.ts';
import type { DocumentEntry, EditLog } from '../../workspace/state.ts';
import type { Documents } from '../documents/documents.ts';
import type { DocumentState } from '../documents/life/document-state.ts';
import { editableOf } from '../documents/versions/versions.ts';
import { readLog } from '../edit/read-log.ts';
import type { Services } from '../services/services.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { documentOf } from './request.ts';

export interface SideNeeds extends Services {
  readonly workspace: Workspace;
  readonly documents: Documents;
}

export interface Opened {
  readonly document: JsonDocument;
  /** As it was opened, without its edits. */
  readonly original: JsonDocument;
}

export type SideState =
  | ({ readonly is: 'ready' } & Opened)
  | { readonly is: 'waiting'; readonly progress?: number }
  /** Without a cause, the document's own message has it. */
  | { readonly is: 'unavailable'; readonly cause?: string };

/** How to open a side as it is now. Two with the same `version` give the same document. */
interface Recipe {
  readonly is: 'recipe';
  readonly version: readonly unknown[];
  open(control: JobControl): Promise<Opened>;
}

const NOT_LISTED = 'It is not in this browser’s workspace. Pick its file, or choose another document.';
const NO_PREVIOUS = 'There is none. One is kept when a refresh brings a change.';

/** One of the two things that are compared, followed through edits and refreshes until `closed` aborts. */
export class Side {
  /** As a request names it. */
  readonly id: string;
  readonly documentId: string;
  readonly isPrevious: boolean;
  /** Never `ready` with an earlier version. */
  readonly state: ReadonlySignal<SideState>;
  readonly #needs: SideNeeds;

  constructor(needs: SideNeeds, id: string, closed: AbortSignal) {
    this.#needs = needs;
    this.id = id;
    this.documentId = documentOf(id);
    this.isPrevious = this.documentId !== id;

    let last: Recipe | undefined;
    const plan = computed(() => {
      const next = this.#plan();
      if (next.is !== 'recipe') last = undefined;
      else if (!last?.version.every((part, at) => part === next.version[at])) last = next;
      return last ?? next;
    });
    const made = signal<{ by: Recipe; state: SideState }>();
    this.state = computed(() => {
      const now = plan.value;
      if (now.is !== 'recipe') return now;
      return made.value?.by === now ? made.value.state : { is: 'waiting' };
    });

    const close = effect(() => {
      const by = plan.value;
      if (by.is !== 'recipe') return;
      const replaced = new AbortController();
      const { signal } = replaced;
      const report = (state: SideState) => {
        if (!signal.aborted) made.value = { by, state };
      };
      untracked(() => by.open({ signal, onProgress: (progress) => report({ is: 'waiting', progress }) })).then(
        (opened) => report({ is: 'ready', ...opened }),
        (error) => report({ is: 'unavailable', cause: messageOf(error) }),
      );
      return () => replaced.abort();
    });
    closeOnAbort(closed, { close });
  }

  /** What this tab has of the document. Of a previous copy, that is the document which has replaced it. */
  get life(): DocumentState | undefined {
    return this.#needs.documents.lives.value.get(this.documentId)?.state.value;
  }

  get name(): string {
    const name = (this.#needs.workspace.entryOf(this.documentId) ?? this.life?.entry)?.name ?? 'A missing document';
    return this.isPrevious ? `${name} (previous copy)` : name;
  }

  get #record() {
    return this.#needs.documents.records.value.get(this.documentId);
  }

  #plan(): Recipe | SideState {
    const { workspace, documents } = this.#needs;
    const { life } = this;
    const entry = workspace.entryOf(this.documentId) ?? (life?.phase.is === 'removed' ? undefined : life?.entry);
    if (workspace.connection.value === 'connecting') return { is: 'waiting' };
    if (!entry) return { is: 'unavailable', cause: NOT_LISTED };
    const previous = this.#record?.previous;
    if (this.isPrevious && previous) return this.#previousCopy(entry, previous);
    if (!life) return { is: 'waiting' };

    const { phase, following } = life;
    const { done = 0, total } = phase.activity ?? {};
    const waiting = { is: 'waiting', progress: total && done / total } as const;
    // The refresh that is under way may bring one.
    if (this.isPrevious) return phase.activity ? waiting : { is: 'unavailable', cause: NO_PREVIOUS };
    if (phase.is !== 'ready' && phase.is !== 'reloading') return phase.activity ? waiting : { is: 'unavailable' };
    // A view keeps the earlier version while the next is read. Here it would be compared with itself.
    const isOvertaken = previous && !following?.hasBegun && phase.edition.includes(previous.revision);
    if (isOvertaken || (phase.is === 'reloading' && !phase.edition.includes(life.entry.revision))) return waiting;
    const editable = editableOf(life);
    const log = editable && documents.versions.logOf(editable.name);
    return this.#withEdits(entry, phase.document, log?.count ? log : undefined);
  }

  #withEdits(entry: DocumentEntry, original: JsonDocument, log: EditLog | undefined): Recipe {
    const { engine, hub, documents } = this.#needs;
    const open = async ({ signal }: JobControl) => {
      const opened = this.#asNamed(entry, original);
      if (!log) return opened;
      const shown = opened.document === original ? documents.versions.versionOf(original).peek() : undefined;
      const start = shown?.log?.id === log.id ? shown : undefined;
      if (start?.log?.state === log.state) return { ...opened, document: start.document };
      const changes = readLog(hub, log, start?.edits).map(({ change }) => change);
      const from = start?.document ?? EditedDocument.of(engine, opened.document);
      return { ...opened, document: await from.after(changes, { signal }) };
    };
    return { is: 'recipe', version: [original, original.root.kind, log?.state], open };
  }

  #previousCopy(entry: DocumentEntry, copy: SavedCopy): Recipe {
    const { engine, library } = this.#needs;
    const { reading } = entry;
    const open = async ({ signal, onProgress }: JobControl) => {
      closeOnAbort(signal, library.holdFile(copy.path));
      if (!(await library.hasFile(entry.id, copy))) throw new Error('The browser has removed it.');
      const document = await openVersion(engine, copySource(copy), {
        ...reading,
        signal,
        onProgress: (_, { done, total }) => onProgress(done / total),
      });
      closeOnAbort(signal, document);
      return this.#asNamed(entry, document);
    };
    return { is: 'recipe', version: [copy.path, reading?.encoding, reading?.member], open };
  }

  /** `asComparable` would do this too late: edits have to be laid over the outcome. */
  #asNamed({ name, origin }: DocumentEntry, original: JsonDocument): Opened {
    const isLines = isNamedAsLines(original.format.member ?? (origin.kind === 'file' ? origin.fileName : name));
    const document = isLines ? asRecords(this.#needs.engine, original) : original;
    return { document, original };
  }
}
