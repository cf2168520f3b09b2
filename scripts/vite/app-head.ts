import { readFileSync } from 'node:fs';
import type { HtmlTagDescriptor, Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY } from '../../src/platform/content-security-policy.ts';

const MANIFEST = 'manifest.webmanifest';

const link = (attrs: HtmlTagDescriptor['attrs']): HtmlTagDescriptor => ({ tag: 'link', attrs, injectTo: 'head' });

/** Gives the built page its policy, manifest and icons. The development server needs inline styles, so it has none. */
export function appHead(): Plugin {
  return {
    name: 'lode:app-head',
    apply: 'build',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: MANIFEST, source: readFileSync(MANIFEST) });
    },
    transformIndexHtml: () => [
      {
        tag: 'meta',
        attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
        // A policy governs only what comes after it.
        injectTo: 'head-prepend',
      },
      link({ rel: 'manifest', href: `./${MANIFEST}` }),
      link({ rel: 'icon', href: './icons/icon.svg', type: 'image/svg+xml' }),
      link({ rel: 'apple-touch-icon', href: './icons/maskable-192.png' }),
    ],
  };
}
