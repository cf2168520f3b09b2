import { defineConfig } from 'vite';
import { appHead } from './scripts/vite/app-head.ts';
import { serviceWorker } from './scripts/vite/service-worker.ts';

export default defineConfig({
  base: './',
  build: { outDir: 'dist/app', target: 'es2023', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  worker: { format: 'es' },
  plugins: [appHead(), serviceWorker()],
});
