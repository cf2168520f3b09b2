import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Owned } from '../../common/ownership.ts';
import { Job, type JobControl } from '../../common/stoppable-job.ts';
import { until, watch } from '../../common/watch.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { originalOf } from '../../engine/edit/original.ts';
import { isNamedAsLines } from '../../engine/patch/as-records.ts';
import type { Schema, Validation } from '../../engine/validate/shared/types.ts';
import { sourceOf } from '../../workspace/state.ts';
import type { Documents } from '../documents/documents.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { HubSignals } from '../workspace/hub-signals.ts';
import { ViolationMarks } from './violation-marks.ts';

/** A log that grows is validated again after a rest, so that this takes at most a quarter of the time. */
const REST_FACTOR = 3;
const LEAST_REST_MS = 500;

export interface ValidatorContext extends ViewContext {
  readonly documents: Documents;
  readonly hubSignals: HubSignals;
}

export interface Outcome {
  /** The version that was validated. */
  readonly document: JsonDocument;
  readonly validation: Validation;
  readonly marks: ViolationMarks;
}

/** Keeps the current document validated against its schema, through edits, refreshes and growth. */
export class Validator {
  readonly job = new Job((control) => this.#validate(control));
  /** After an edit it is that of the version before, until the new one is validated. */
  readonly latest = signal<Outcome>();
  /** Set only while it is true of the document as it is now. */
  readonly current = computed(() => {
    const outcome = this.latest.value;
    return outcome?.document === this.#context.documents.whole.value ? outcome : undefined;
  });
  readonly #context: ValidatorContext;
  readonly #schema: ReadonlySignal<Schema | undefined>;
  #owned: Owned<Validation> | undefined;

  constructor(context: ValidatorContext, schema: ReadonlySignal<Schema | undefined>) {
    this.#context = context;
    this.#schema = schema;
    const { whole, current } = context.documents;
    // Not of `whole`, which is missing for a moment at the first edit.
    const original = computed(() => current.value?.phase.document && originalOf(current.value.phase.document));
    // A hub that restarts sends the same schema again, as another object.
    const schemaText = computed(() => JSON.stringify(schema.value));
    const subject = computed(() => [original.value, schemaText.value]);
    let last: unknown;
    const version = computed(() => ({ subject: subject.value, document: whole.value }));
    watch(
      () => version.value,
      ({ subject }) =>
        batch(() => {
          const isEdit = subject === last;
          last = subject;
          if (!isEdit) this.#keep(undefined);
          if (!isEdit || this.job.state.peek().is !== 'stopped') this.job.run();
        }),
    );
  }

  /** The marks of a document that a view shows, if it is the one that was validated. */
  marksIn(document: JsonDocument): ViolationMarks | undefined {
    const outcome = this.current.value;
    return outcome?.document === document && !this.#context.shown.isResult.value ? outcome.marks : undefined;
  }

  async #validate({ signal, onProgress }: JobControl): Promise<void> {
    const { engine, documents } = this.#context;
    const [document, schema, state] = [documents.whole.peek(), this.#schema.peek(), documents.current.peek()];
    if (!document || !schema || !state) return until(() => false, signal);
    const before = this.latest.peek();
    if (!before) await documents.firstRows.untilPainted(document);
    const { validateDocument } = await import('../../engine/validate/validate-document.ts');
    signal.throwIfAborted();

    const { origin } = state.entry;
    const name = origin.kind === 'address' ? new URL(origin.url).pathname : sourceOf(state.entry);
    const lines = isNamedAsLines(document.format.member ?? name);
    const previous = before?.document === document ? undefined : before?.validation;
    const [size, startedAt] = [document.source.size, performance.now()];
    try {
      const validation = await validateDocument(engine, document, schema, { signal, onProgress, lines, previous });
      if (signal.aborted) return await validation.close();
      this.#keep({ document, validation });
      performance.mark('lode:validated');
    } finally {
      const rest = Math.max(LEAST_REST_MS, REST_FACTOR * (performance.now() - startedAt));
      this.#runWhenGrown(document, size, rest, signal).catch(() => {});
    }
  }

  async #runWhenGrown(document: JsonDocument, size: number, rest: number, signal: AbortSignal): Promise<void> {
    await until(() => this.#context.documents.current.value !== undefined && document.source.size !== size, signal);
    await new Promise((resume) => setTimeout(resume, rest));
    if (!signal.aborted) this.job.run();
  }

  #keep(found: { document: JsonDocument; validation: Owned<Validation> } | undefined): void {
    const [before, owned] = [this.latest.peek(), this.#owned];
    before?.marks.stop();
    this.#owned = found?.validation;
    const standIn = before?.document === found?.document ? before?.marks : undefined;
    this.latest.value = found && { ...found, marks: new ViolationMarks(found, this.#context.page, standIn) };
    void owned?.close();
  }
}
