import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['{src,sw,scripts,bench}/**/*.test.ts'], testTimeout: 60_000 },
});
