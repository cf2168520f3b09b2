import { signal } from '@preact/signals';
import { profileDocument } from '../../engine/profile/profile-document.ts';
import type { Profile } from '../../engine/profile/shared/types.ts';
import { engine } from '../documents/engine.ts';
import { Job, type JobControl } from '../kit/job.ts';
import { throttle } from '../kit/throttle.ts';
import { until } from '../kit/until.ts';
import type { Located } from '../shell/selection.ts';
import { shownComplete } from '../shell/shown.ts';

const DRAW_EVERY_MS = 1000;

/** The profile of one container's records, as far as it has got. */
export class ProfileState {
  readonly records: Located;
  readonly profile = signal<Profile>();
  /** Only the fields whose name has this text are listed. */
  readonly wanted = signal('');
  readonly job = new Job((control) => this.#measure(control));

  constructor(records: Located) {
    this.records = records;
    this.job.run();
  }

  close(): void {
    this.job.stop();
  }

  async #measure({ signal, onProgress }: JobControl): Promise<void> {
    const { document, trail, node } = this.records;
    if (!document.refresh(node).complete) await until(() => shownComplete.value, signal);
    const draw = throttle((soFar: Profile) => (this.profile.value = soFar), DRAW_EVERY_MS);
    const show = (soFar: Profile) => {
      onProgress(soFar.progress);
      draw(soFar);
    };
    this.profile.value = await profileDocument(engine, document, { at: trail, signal, onProgress: show });
  }
}
