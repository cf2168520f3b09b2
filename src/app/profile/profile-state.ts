import { signal } from '@preact/signals';
import type { Lent } from '../../common/ownership.ts';
import { Job, type JobControl } from '../../common/stoppable-job.ts';
import { throttle } from '../../common/throttle.ts';
import { until } from '../../common/watch.ts';
import { profileDocument } from '../../engine/profile/profile-document.ts';
import type { Profile } from '../../engine/profile/shared/types.ts';
import type { Located } from '../selection/located-node.ts';
import type { ViewContext } from '../selection/selection.ts';

const DRAW_EVERY_MS = 1000;

/** The profile of one container's records, as far as it has got. */
export class OwnedProfileState {
  readonly records: Located;
  readonly profile = signal<Profile>();
  /** Only the fields whose name has this text are listed. */
  readonly wanted = signal('');
  readonly job = new Job((control) => this.#measure(control));
  readonly #context: ViewContext;

  constructor(context: ViewContext, records: Located) {
    this.#context = context;
    this.records = records;
    this.job.run();
  }

  close(): void {
    this.job.stop();
  }

  async #measure({ signal, onProgress }: JobControl): Promise<void> {
    const { engine, shown } = this.#context;
    const { document, trail, node } = this.records;
    if (!document.refresh(node).complete) await until(() => shown.isComplete.value, signal);
    const draw = throttle((soFar: Profile) => (this.profile.value = soFar), DRAW_EVERY_MS);
    const show = (soFar: Profile) => {
      onProgress(soFar.progress);
      draw(soFar);
    };
    this.profile.value = await profileDocument(engine, document, { at: trail, signal, onProgress: show });
  }
}

export type ProfileState = Lent<OwnedProfileState>;
