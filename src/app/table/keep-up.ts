import { until } from '../../common/watch.ts';
import type { TableBasics } from './table-basics.ts';

/** Work that cannot be done for the new records alone then takes at most a quarter of the time. */
const REST_FACTOR = 3;

/**
 * Calls `update` whenever a followed document has more records than the `seen` that a job began with, one call at a
 * time, until the job is run again or the table closes.
 */
export function keepUp(
  { context, records, closing }: TableBasics,
  seen: number,
  ofJob: AbortSignal,
  update: (signal: AbortSignal, seen: number) => Promise<void>,
): void {
  const signal = AbortSignal.any([ofJob, closing]);
  const count = () => (context.shown.growing.value ? records.document.refresh(records.node).childCount : 0);

  async function repeat(): Promise<void> {
    for (let before = seen; ; ) {
      await until(() => count() > before, signal);
      const [now, startedAt] = [count(), performance.now()];
      await update(signal, before);
      before = now;
      await new Promise((resume) => setTimeout(resume, REST_FACTOR * (performance.now() - startedAt)));
    }
  }
  repeat().catch((error) => signal.aborted || context.page.toastError(error));
}
