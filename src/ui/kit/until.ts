import { effect } from '@preact/signals';

/** Resolves once `holds`, which reads signals, is true. */
export async function until(holds: () => boolean, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  let wake = () => {};
  const woken = new Promise<void>((resolve) => {
    wake = resolve;
  });
  const stop = effect(() => (holds() ? wake() : undefined));
  signal.addEventListener('abort', wake);
  await woken;
  signal.removeEventListener('abort', wake);
  stop();
  signal.throwIfAborted();
}
