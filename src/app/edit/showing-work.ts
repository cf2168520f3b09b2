import { throttle } from '../../common/throttle.ts';
import type { PlanOptions } from '../../engine/edit/plan.ts';
import type { EditContext } from './edit-context.ts';

const SHOW_AFTER_MS = 300;

/** Work that takes a while appears in the bar, where it can be stopped. */
export function showingWork<Result>(
  { work: shown }: EditContext,
  verb: string,
  work: (options: PlanOptions) => Promise<Result>,
) {
  const controller = new AbortController();
  const show = (progress?: number) => {
    shown.value = { verb, progress, cancel: () => controller.abort() };
  };
  const timer = setTimeout(() => show(), SHOW_AFTER_MS);
  const onProgress = throttle((progress: number) => shown.peek() && show(progress));
  return work({ signal: controller.signal, onProgress }).finally(() => {
    clearTimeout(timer);
    shown.value = undefined;
  });
}
