import type { Page } from '../../app/services/page.ts';
import { areTemporaryFilesKept, sweepTemporaryFiles } from '../../platform/browser/temporary-files.ts';
import { toast, toastError } from '../kit/toast.tsx';
import { mountFilePicker } from './file-picker.ts';

const WINDOW_EVENTS = { travel: 'popstate', online: 'online', leave: 'pagehide', return: 'pageshow' } as const;

/** This window, as the app sees it. */
export function windowPage(): Page {
  return {
    ...mountFilePicker(),
    chooseDestination: async (name, format) => (await import('./destination.ts')).chooseDestination(name, format),
    disk: async () => (await import('./disk.ts')).disk,
    areTemporaryFilesKept,
    sweepTemporaryFiles,
    toast,
    toastError,

    get address() {
      return location.href;
    },
    pushAddress: (address) => history.pushState(null, '', address),
    replaceAddress: (address) => history.replaceState(history.state, '', address),
    reload: () => location.reload(),
    on(name, listener, signal) {
      const isMeant = (event: Event) => name !== 'return' || (event as PageTransitionEvent).persisted;
      addEventListener(WINDOW_EVENTS[name], (event) => isMeant(event) && listener(), { signal });
    },
    askBeforeLeaving() {
      const ask = (event: Event) => event.preventDefault();
      addEventListener('beforeunload', ask);
      return { close: () => removeEventListener('beforeunload', ask) };
    },

    screen: {
      // Rows are taller where a finger has to hit them.
      rowHeight: matchMedia('(pointer: coarse)').matches ? 32 : 24,
      get width() {
        return innerWidth;
      },
      get height() {
        return innerHeight;
      },
    },
    get isHidden() {
      return document.hidden;
    },
    get isOnline() {
      return navigator.onLine;
    },
    // A task queued from an animation frame runs once that frame is painted.
    afterPaint: (run) => requestAnimationFrame(() => setTimeout(run)),

    readStored(area, key) {
      try {
        return JSON.parse(window[area].getItem(key) ?? '');
      } catch {
        return undefined;
      }
    },
    writeStored(area, key, value) {
      try {
        window[area].setItem(key, JSON.stringify(value));
      } catch {}
    },
  };
}
