import { signal } from '@preact/signals';

/** The time, to the minute, so that an age on the screen grows. */
export const now = signal(Date.now());

setInterval(() => {
  now.value = Date.now();
}, 60_000);
