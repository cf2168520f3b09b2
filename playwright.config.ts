import { defineConfig } from '@playwright/test';
import { CHROMIUM_ARGUMENTS } from './scripts/browsers/chromium-arguments.ts';
import { requireBrowser } from './scripts/browsers/find-browser.ts';

const FAULTS = /e2e.(library|workspace|app.(update|install|network-first))/;
const PACKAGE = /e2e.(package|examples)/;
const MATRIX = /e2e.matrix/;
const FIREFOX = /e2e.firefox/;

const specsIn = ({ source }: RegExp) => new RegExp(`${source}.*\\.spec\\.ts$`);

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  // `npm test` runs the first, to stay within a few minutes. `npm run test:rest` runs the others, and CI runs both.
  projects: [
    { name: 'main', testIgnore: [FAULTS, PACKAGE, MATRIX, FIREFOX] },
    { name: 'faults', testMatch: specsIn(FAULTS) },
    { name: 'package', testMatch: specsIn(PACKAGE) },
    { name: 'matrix', testMatch: specsIn(MATRIX) },
    { name: 'firefox', testMatch: specsIn(FIREFOX) },
  ],
  globalSetup: './scripts/testing/with-build.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, because tests wait on conditions and have to pass on a busy machine.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: requireBrowser('chromium'),
      args: CHROMIUM_ARGUMENTS,
    },
  },
});
