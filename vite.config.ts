import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  build: { outDir: 'dist/app', target: 'es2023' },
  worker: { format: 'es' },
});
