/** Parts of the browser's own interface that no test sees, and that cost over a second of work for each new window. */
const UNSEEN = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'InitialWebUI', 'PreloadTopChromeWebUI', 'Translate'];

export const CHROMIUM_ARGUMENTS = [
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  `--disable-features=${UNSEEN},SpareRendererForSitePerProcess,MediaRouter,OptimizationHints`,
];
