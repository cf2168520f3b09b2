import { signal } from '@preact/signals';
import { messageOf } from '../../common/message-of.ts';
import { closeOnAbort } from '../../common/ownership.ts';
import { Job } from '../../common/stoppable-job.ts';
import { compareDocuments } from '../../engine/compare/compare-documents.ts';
import type { Comparison, SideName } from '../../engine/compare/shared/types.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { readWhole } from '../../engine/source/read.ts';
import { ComparedLines } from './lines.ts';
import type { Request } from './request.ts';
import type { SideNeeds } from './side.ts';

/** Where storage cannot take the changes, this much of them is held in memory instead. */
const MOST_UNSAVED_BYTES = 32 * 2 ** 20;

export type Pair = Readonly<Record<SideName, JsonDocument>>;

export interface Result {
  readonly comparison: Comparison;
  readonly lines: ComparedLines;
  /** The one that was used, if any. */
  readonly key: string | undefined;
  /** Of the documents as they were compared. One that is followed grows. */
  readonly sizes: Readonly<Record<SideName, number>>;
}

/** The comparison of two versions by one set of rules. */
export class ComparisonRun {
  readonly pair: Pair;
  readonly job: Job;
  readonly result = signal<Result>();
  readonly isSaving = signal(false);
  readonly #needs: SideNeeds;
  /** Aborts when the result is let go. */
  #kept = new AbortController();

  constructor(needs: SideNeeds, pair: Pair, request: Request, suggestedKeys: Promise<readonly string[]>) {
    this.#needs = needs;
    this.pair = pair;
    this.job = new Job(async (control) => {
      this.#dropResult();
      const key = (request.key ?? (await suggestedKeys)[0]) || undefined;
      control.signal.throwIfAborted();
      const sizes = { old: pair.old.source.size, new: pair.new.source.size };
      const options = { ...control, key, ignore: request.ignore };
      const comparison = await compareDocuments(needs.engine, pair.old, pair.new, options);
      if (control.signal.aborted) return comparison.close();
      closeOnAbort(this.#kept.signal, comparison);
      this.result.value = { comparison, lines: new ComparedLines(comparison, pair.old), key, sizes };
    });
    this.job.run();
  }

  /** Gives the id of a new document, which has a copy of its own. */
  async saveChanges(name: string): Promise<string | undefined> {
    const { documents } = this.#needs;
    const changes = this.result.peek()?.comparison.changes;
    if (!changes || this.isSaving.peek()) return undefined;
    const { signal } = this.#kept;
    this.isSaving.value = true;
    try {
      return await (await documents.actions()).addSaved(name, changes, signal);
    } catch (error) {
      if (messageOf(error) === undefined || changes.size > MOST_UNSAVED_BYTES) throw error;
      const file = new File([await readWhole(changes)], name);
      const entry = { ...documents.entryFor(file), origin: { kind: 'text' } } as const;
      await documents.arrive(entry, { file }, false);
      return entry.id;
    } finally {
      this.isSaving.value = false;
    }
  }

  close(): void {
    this.job.stop();
    this.#dropResult();
  }

  #dropResult(): void {
    this.result.value = undefined;
    this.#kept.abort();
    this.#kept = new AbortController();
  }
}
