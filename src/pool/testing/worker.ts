import { expose } from '../expose.ts';

const identity = Math.random();

class QuotaError extends Error {
  name = 'QuotaError';
  bytes = 7;
}

expose({
  echo: (input) => input,
  identify: () => identity,
  countTo(last, { progress }) {
    for (let count = 1; count <= last; count++) progress(count);
    return 'done';
  },
  invert(bytes, { transfer }) {
    const inverted = bytes.map((byte) => ~byte);
    globalThis.lastReturned = inverted;
    transfer(inverted.buffer);
    return inverted;
  },
  lastReturnedLength: () => globalThis.lastReturned.length,
  overQuota() {
    throw new QuotaError('No room.');
  },
  returnUncloneable: () => () => {},
  waitForAbort(_, { signal, progress }) {
    progress('started');
    return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  },
  spin(_, { progress }) {
    progress('started');
    for (;;);
  },
  close: () => self.close(),
  exit: () => process.exit(3),
  throwUncaught: () =>
    new Promise(() =>
      queueMicrotask(() => {
        throw new Error('Nobody caught this.');
      }),
    ),
});
