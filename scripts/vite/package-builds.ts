import type { InlineConfig, Plugin } from 'vite';
import { noEntryImports } from './no-entry-imports.ts';

/** A server-side build leaves dependencies as imports and `new URL(…, import.meta.url)` as it is written. */
function unbundled(outDir: string, input: Record<string, string>, plugins: Plugin[] = []): InlineConfig {
  return {
    configFile: false,
    publicDir: false,
    plugins: [...plugins, noEntryImports()],
    // Node takes 30 ms to load all of its hashes, of which Lode uses three.
    ssr: { noExternal: ['hash-wasm'] },
    build: {
      ssr: true,
      target: 'es2023',
      outDir,
      rolldownOptions: {
        input,
        // This keeps what chunks share out of the entries.
        preserveEntrySignatures: 'strict',
        // The engine finds worker.js beside its own chunk, so all chunks share one folder.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
}

const pointAtBuiltWorker: Plugin = {
  name: 'lode:built-worker',
  transform: (code, id) =>
    id.endsWith('/platform/browser/engine.ts') ? code.replace(/(["'])\.\/worker\.ts\1/, '"./worker.js"') : undefined,
};

/** The command, and the API as Node imports it. */
export const nodeBuild = unbundled('dist/node', {
  lode: 'src/cli/commands/main.ts',
  index: 'src/api/node/index.ts',
  pool: 'src/api/node/pool.ts',
  worker: 'src/platform/node/worker.ts',
});

/** The API, for a consumer's bundler to finish. */
export const browserBuild = unbundled(
  'dist/browser',
  {
    index: 'src/api/browser/index.ts',
    pool: 'src/api/browser/pool.ts',
    hub: 'src/hub/index.ts',
    worker: 'src/platform/browser/worker.ts',
  },
  [pointAtBuiltWorker],
);
