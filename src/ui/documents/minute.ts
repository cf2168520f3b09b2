import { signal } from '@preact/signals';

/** The time, to the minute, so that an age on the screen grows. */
export const minute = signal(Date.now());

setInterval(() => {
  minute.value = Date.now();
}, 60_000);
