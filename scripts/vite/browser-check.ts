import type { Plugin } from 'vite';
import { OLDEST_BROWSERS, REQUIRED_FEATURES } from '../browsers/oldest-browsers.ts';

const versions = OLDEST_BROWSERS.filter(({ isMobile }) => !isMobile).map(({ name, version }) => `${name} ${version}`);
const MESSAGE = `Lode cannot run in this browser. It needs ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(versions)}, or a later version, with WebAssembly turned on.`;

/** In the syntax of 2009, and apart from the app, which an old browser cannot even parse. */
const SCRIPT = `(function () {
  try {
    if (${Object.values(REQUIRED_FEATURES).join(' && ')}) return;
  } catch (error) {}
  var app = document.getElementById('app');
  app.outerHTML = '<p class="too-old" role="alert">${MESSAGE}</p>';
})();
`;

/** Puts a message in the app's place in a browser that is too old for it. */
export function browserCheck(): Plugin {
  const name = 'check-browser.js';
  return {
    name: 'lode:browser-check',
    apply: 'build',
    buildStart() {
      this.emitFile({ type: 'asset', name, source: SCRIPT });
    },
    transformIndexHtml(html, { bundle = {} }) {
      const script = Object.values(bundle).find((file) => file.type === 'asset' && file.names.includes(name));
      // Deferred scripts and modules run in the order of the page.
      return html.replace('<script', `<script defer src="./${script?.fileName}"></script>\n    <script`);
    },
  };
}
