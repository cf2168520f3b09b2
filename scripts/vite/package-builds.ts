import { basename } from 'node:path';
import { type InlineConfig, mergeConfig, type Plugin, type Rolldown } from 'vite';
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

/**
 * Node takes a millisecond to load a module, however small. So an entry that is built alone gets one chunk for what it
 * starts with, and one for each of `stages`: a module that it loads later, with whatever more that needs.
 */
function inStages(name: string, entry: string, stages: readonly string[]): InlineConfig {
  const groups: Rolldown.CodeSplittingGroup[] = [
    { name: `${name}-start`, tags: ['$initial'], test: (id) => !id.endsWith(entry) },
    ...stages.map((stage) => ({ name: basename(stage, '.ts'), test: (id: string) => id.endsWith(stage) })),
  ];
  return mergeConfig(unbundled('dist/node', { [name]: entry }), {
    build: { emptyOutDir: false, rolldownOptions: { output: { codeSplitting: { groups } } } },
  });
}

/** The API as Node imports it, the command, and the worker of both. The first empties their folder. */
export const nodeBuilds = [
  unbundled('dist/node', { index: 'src/api/node/index.ts', pool: 'src/api/node/pool.ts' }),
  inStages('lode', 'src/cli/commands/main.ts', ['src/cli/shared/with-document.ts', 'src/cli/query.ts']),
  inStages('worker', 'src/platform/node/worker.ts', [
    'src/engine/query/worker/batch-tasks.ts',
    'src/engine/query/worker/evaluate-records.ts',
  ]),
];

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
