/** A page with no screen. `toasts` has what it was given to say, and `fire` sends it an event. */
export function fakePage() {
  const events = new EventTarget();
  const stored = new Map();
  const page = {
    address: 'https://lode.test/',
    pushAddress: (address) => (page.address = address),
    replaceAddress: (address) => (page.address = address),
    on: (event, listener, signal) => events.addEventListener(event, listener, { signal }),
    fire: (event) => events.dispatchEvent(new Event(event)),
    askBeforeLeaving: () => ({ close() {} }),
    screen: { rowHeight: 24, width: 1280, height: 720 },
    isHidden: false,
    isOnline: true,
    afterPaint: setImmediate,
    toasts: [],
    toast: (message) => page.toasts.push(message),
    toastError: (error) => error.name === 'AbortError' || page.toast(error.message),
    readStored: (area, key) => stored.get(`${area} ${key}`),
    writeStored: (area, key, value) => stored.set(`${area} ${key}`, value),
    onFiles() {},
    askForAccess: async () => undefined,
    areTemporaryFilesKept: async () => true,
    sweepTemporaryFiles: async () => {},
  };
  return page;
}
