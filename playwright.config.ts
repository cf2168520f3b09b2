import { defineConfig } from '@playwright/test';
import type { StoryOptions } from './e2e/drivers/fixtures.ts';
import { CHROMIUM_ARGUMENTS } from './scripts/browsers/chromium-arguments.ts';
import { requireProgram } from './scripts/programs/find-program.ts';

const FAULTS = /e2e.(library|workspace|app.(update|install|network-first))/;
const PACKAGE = /e2e.(package|examples|released)/;
const MATRIX = /e2e.matrix/;
const LARGE = /e2e.logs.burst/;
const STORIES = /e2e.stories/;
const FIREFOX = /e2e.firefox/;

const specsIn = ({ source }: RegExp) => new RegExp(`${source}.*\\.spec\\.ts$`);

export default defineConfig<StoryOptions>({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  // `npm test` runs the first, to stay within a few minutes. `npm run test:rest` runs the others, and CI runs both.
  projects: [
    { name: 'main', testIgnore: [FAULTS, PACKAGE, MATRIX, LARGE, STORIES, FIREFOX] },
    { name: 'faults', testMatch: specsIn(FAULTS) },
    { name: 'package', testMatch: specsIn(PACKAGE) },
    { name: 'matrix', testMatch: specsIn(MATRIX) },
    { name: 'large', testMatch: specsIn(LARGE) },
    { name: 'chromium', testMatch: specsIn(STORIES), use: { runIn: 'chromium' } },
    { name: 'firefox', testMatch: [STORIES, FIREFOX].map(specsIn), use: { runIn: 'firefox' } },
    { name: 'webkit', testMatch: specsIn(STORIES), use: { runIn: 'webkit' } },
    {
      name: 'webkit-without-storage',
      testMatch: specsIn(STORIES),
      grepInvert: /@storage/,
      use: { runIn: 'webkit-without-storage' },
    },
  ],
  globalSetup: './scripts/testing/with-build.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, because tests wait on conditions and have to pass on a busy machine.
  timeout: 300_000,
  expect: { timeout: 40_000 },
  use: {
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: requireProgram('chromium'),
      args: CHROMIUM_ARGUMENTS,
    },
  },
});
