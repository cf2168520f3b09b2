import type { Services } from '../../app/services/services.ts';
import { openLibrary } from '../../library/open-library.ts';
import { createEngine } from '../../platform/browser/engine.ts';
import { connectToHub } from './connect-to-hub.ts';
import { windowPage } from './window-page.ts';

/** The page owns these for as long as it lives. */
export function startServices(): Services {
  // First, so that a tab that leaves has handed on its jobs before stopping the workers makes them fail.
  const hub = connectToHub();
  const library = openLibrary();
  // A worker that is frozen in the middle of a transaction holds up the library for every other tab, and one that is
  // cancelled discards a download that another tab could resume.
  document.addEventListener('freeze', library.stopWork);
  addEventListener('pagehide', library.stopWork);
  return { hub, engine: createEngine(), library, page: windowPage(), createEngine };
}
