import { defineConfig } from 'vitest/config';

/** These run the built command or its workers, where the rest import the source. */
const NEED_BUILD = ['src/cli/**/*.test.ts', 'src/platform/node/**/*.test.ts', 'src/**/*.built.test.ts'];

export default defineConfig({
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    // These only end a test that hangs. The longest take 25 s on an idle machine, and several times that on a busy one.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          include: ['{src,sw,scripts,bench}/**/*.test.ts'],
          exclude: NEED_BUILD,
          globalSetup: 'scripts/testing/with-kernel.ts',
        },
      },
      { extends: true, test: { name: 'built', include: NEED_BUILD, globalSetup: 'scripts/testing/with-build.ts' } },
    ],
  },
});
