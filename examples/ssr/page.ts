import { createPool } from 'lode-json/pool';
import { FLIGHTS_PATH } from './flights.ts';
import { render } from './render.ts';
import type { Functions } from './worker.ts';

const pool = createPool<Functions>({
  size: 1,
  spawn: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
});

const form = document.querySelector('form') as HTMLFormElement;

// Without this script, or if its worker fails, the form asks the server instead.
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const minutes = Number((event.submitter as HTMLButtonElement).value);
  try {
    form.innerHTML = render(await pool.call('reshape', { url: FLIGHTS_PATH, minutes }), 'this browser');
    form.querySelector<HTMLElement>('[aria-pressed=true]')?.focus();
    history.replaceState(null, '', `?minutes=${minutes}`);
  } catch {
    location.search = `?minutes=${minutes}`;
  }
});
