/** The browser frees a lock however its holder ends, so a lock is how a tab or a hub shows that it lives. */
export const lifeLock = (name: string, id: string) => `hub:${name}:alive:${id}`;

/** Takes a lock and keeps it until `signal` aborts. Resolves to false where locks are missing or denied. */
export function holdLock(lock: string, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const keep = () => {
      resolve(true);
      return untilAborted(signal);
    };
    if (navigator.locks) navigator.locks.request(lock, { signal }, keep).catch(() => resolve(false));
    else resolve(false);
  });
}

/** Resolves once nobody holds the lock. */
export async function whenFree(lock: string, signal?: AbortSignal): Promise<void> {
  await navigator.locks.request(lock, { mode: 'shared', signal }, () => {});
}

export function untilAborted(signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal?.aborted ? resolve() : signal?.addEventListener('abort', () => resolve())));
}
