import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { lode: 'src/cli/main.ts', worker: 'src/platform/node/worker.ts' },
      // The engine finds worker.js beside its own chunk, so all chunks share one folder.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
