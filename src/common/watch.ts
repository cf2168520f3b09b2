import { effect, untracked } from '@preact/signals';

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

/** Calls `react` with what `read` gives, now and whenever that changes, until `signal` aborts. */
export function watch<Value>(read: () => Value, react: (value: Value) => unknown, signal?: AbortSignal): void {
  if (signal?.aborted) return;
  let last: { value: Value } | undefined;
  const stop = effect(() => {
    const value = read();
    if (last && last.value === value) return;
    last = { value };
    untracked(() => react(value));
  });
  if (signal?.aborted) stop();
  else signal?.addEventListener('abort', stop);
}
