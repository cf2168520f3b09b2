import type { Closable } from '../../common/ownership.ts';

/**
 * Holds a shared Web Lock. A page that holds one cannot enter the back/forward cache, so the lock is given up while the
 * page is away. Where locks are missing or denied, so are the files that they guard.
 */
export function holdLock(name: string): Closable {
  const closed = new AbortController();
  const { signal } = closed;
  let release = () => {};
  const take = () => {
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    navigator.locks?.request(name, { mode: 'shared' }, () => released).catch(() => {});
  };
  take();
  addEventListener('pagehide', () => release(), { signal });
  addEventListener('pageshow', (event) => 'persisted' in event && event.persisted && take(), { signal });
  return {
    close() {
      closed.abort();
      release();
    },
  };
}

/** Runs `work` with the lock, unless someone else holds it. */
export async function ifUnlocked<Result>(name: string, work: () => Promise<Result>): Promise<Result | undefined> {
  return navigator.locks.request(name, { ifAvailable: true }, (lock) => (lock ? work() : undefined));
}
