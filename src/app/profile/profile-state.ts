import { signal } from '@preact/signals';
import type { Lent } from '../../common/ownership.ts';
import { Job, type JobControl } from '../../common/stoppable-job.ts';
import { throttle } from '../../common/throttle.ts';
import { until } from '../../common/watch.ts';
import { profileDocument } from '../../engine/profile/profile-document.ts';
import type { Profile } from '../../engine/profile/shared/types.ts';
import type { TimePath } from '../../engine/table/shared/types.ts';
import type { Located } from '../selection/located-node.ts';
import type { TableContext } from '../table/table-basics.ts';
import { type TimeFields, timeFieldsOf, timeHistogram } from './time-fields.ts';

const DRAW_EVERY_MS = 1000;

/** The profile of one container's records, as far as it has got. */
export class OwnedProfileState {
  readonly records: Located;
  readonly profile = signal<Profile>();
  readonly times = signal<TimeFields>(new Map());
  /** Only the fields whose name has this text are listed. */
  readonly wanted = signal('');
  readonly #closed = new AbortController();
  readonly job = new Job((control) => this.#measure(control));
  readonly #context: TableContext;

  constructor(context: TableContext, records: Located) {
    this.#context = context;
    this.records = records;
    this.job.run();
  }

  close(): void {
    this.job.stop();
    this.#closed.abort();
  }

  async #measure({ signal, onProgress }: JobControl): Promise<void> {
    const { engine, page, shown, tables } = this.#context;
    const { document, trail, node } = this.records;
    if (!document.refresh(node).complete) await until(() => shown.isComplete.value, signal);
    const draw = throttle((soFar: Profile) => (this.profile.value = soFar), DRAW_EVERY_MS);
    const show = (soFar: Profile) => {
      onProgress(soFar.progress);
      draw(soFar);
    };
    const profile = await profileDocument(engine, document, { at: trail, signal, onProgress: show });
    const times = timeFieldsOf(profile, tables.choicesFor(this.records).layout.peek().times);
    this.times.value = new Map(times.map(({ name, time }) => [name, { unit: time }]));
    this.profile.value = profile;
    this.#chartTimes(times).catch(page.toastError);
  }

  /** Each takes a pass over the records, so the rest of the profile does not wait for them. */
  async #chartTimes(fields: readonly (TimePath & { name: string })[]): Promise<void> {
    for (const field of fields) {
      const histogram = await timeHistogram(this.#context, this.records, field, this.#closed.signal);
      this.times.value = new Map(this.times.peek()).set(field.name, { unit: field.time, histogram });
    }
  }
}

export type ProfileState = Lent<OwnedProfileState>;
