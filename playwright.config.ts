import { defineConfig } from '@playwright/test';
import { CHROMIUM_ARGUMENTS } from './scripts/browsers/chromium-arguments.ts';
import { requireBrowser } from './scripts/browsers/find-browser.ts';

const FIREFOX = '**/e2e/firefox/*.spec.ts';
const GIT_URL = '**/git-url.spec.ts';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  // `npm test` runs the first. The others need a second browser or a second install, and are left to .ci/run.
  projects: [
    { name: 'chromium', testIgnore: [FIREFOX, GIT_URL] },
    { name: 'firefox', testMatch: FIREFOX },
    { name: 'git-url', testMatch: GIT_URL },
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
