import { defineConfig, type Rolldown } from 'vite';
import { appHead } from './scripts/vite/app-head.ts';
import { browserCheck } from './scripts/vite/browser-check.ts';
import { compileHint } from './scripts/vite/compile-hint.ts';
import { noEntryImports } from './scripts/vite/no-entry-imports.ts';
import { serviceWorker } from './scripts/vite/service-worker.ts';

/** Of what loads at the start, this part goes in a chunk beside the entry, where lazy chunks may import it. */
const core = (part: Partial<Rolldown.CodeSplittingGroup>): Rolldown.OutputOptions => ({
  codeSplitting: { groups: [{ name: 'core', tags: ['$initial'], ...part }] },
});

export default defineConfig({
  base: './',
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: { output: core({ test: (id) => !/[\\/](index\.html|ui[\\/]main\.ts)$/.test(id) }) },
  },
  worker: {
    format: 'es',
    plugins: () => [noEntryImports()],
    rolldownOptions: {
      // Only what is shared, so that a worker without lazy chunks stays one file.
      output: core({ minShareCount: 2 }),
      // This would count a module that the entry has loaded as the entry's alone.
      experimental: { chunkOptimization: { avoidRedundantChunkLoads: false } },
    },
  },
  plugins: [appHead(), browserCheck(), compileHint(), noEntryImports(), serviceWorker()],
});
