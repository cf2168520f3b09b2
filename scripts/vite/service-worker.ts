import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { VERSION_META } from '../../src/platform/app-version.ts';

/** Builds sw/ with the list of the app's files, and stamps it and the page with one version. */
export function serviceWorker(): Plugin[] {
  let outDir = '';
  let version = '';

  const stampVersion: Plugin = {
    name: 'lode:version',
    configResolved(config) {
      outDir = resolve(config.root, config.build.outDir);
    },
    transformIndexHtml: {
      order: 'post',
      // The page names its scripts by their hashes, and so do they, so its hash covers all that a tab runs.
      handler(html) {
        version = createHash('sha256').update(html).digest('hex').slice(0, 12);
        return [{ tag: 'meta', attrs: { name: VERSION_META, content: version }, injectTo: 'head' }];
      },
    },
  };

  const integrityOf = (file: string) =>
    `sha256-${createHash('sha256')
      .update(readFileSync(resolve(outDir, file)))
      .digest('base64')}`;

  return [
    stampVersion,
    ...VitePWA({
      strategies: 'injectManifest',
      srcDir: 'sw',
      filename: 'sw.ts',
      injectRegister: false,
      manifest: false,
      injectManifest: {
        rollupFormat: 'iife',
        target: 'es2023',
        globPatterns: ['**/*'],
        globIgnores: ['screenshots/**'],
        maximumFileSizeToCacheInBytes: Number.MAX_SAFE_INTEGER,
        // Without `integrity`, a sign-in page would be stored as whichever script was asked for.
        manifestTransforms: [
          (entries) => ({ manifest: entries.map((entry) => ({ ...entry, integrity: integrityOf(entry.url) })) }),
        ],
      },
      integration: {
        configureCustomSWViteBuild(config) {
          config.define = { ...config.define, APP_VERSION: JSON.stringify(version) };
          config.logLevel = 'warn';
        },
      },
    }),
  ];
}
