import { defineConfig } from 'vite';
import { appHead } from './scripts/vite/app-head.ts';
import { compileHint } from './scripts/vite/compile-hint.ts';
import { serviceWorker } from './scripts/vite/service-worker.ts';

/** What a worker's lazy chunks share with it stays out of its script, which a browser may run again if it is imported. */
const workerCore = { name: 'core', tags: ['$initial' as const], test: /\/src\/(engine|kernel)\//, minShareCount: 2 };

export default defineConfig({
  base: './',
  build: { outDir: 'dist/app', target: 'es2023', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  worker: { format: 'es', rolldownOptions: { output: { codeSplitting: { groups: [workerCore] } } } },
  plugins: [appHead(), compileHint(), serviceWorker()],
});
