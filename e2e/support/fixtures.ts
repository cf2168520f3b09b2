import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, test as base, expect, type Page } from '@playwright/test';
import { AppServer } from './app-server.ts';
import { PageErrors } from './page-errors.ts';

/** A browser with its storage on disk. The default `page` is incognito, and keeps its storage in memory. */
export interface Profile {
  /** Starts the browser, quitting it first if it runs, and gives its one blank tab. */
  launch(): Promise<Page>;
  quit(): Promise<void>;
}

interface Fixtures {
  /** Where the app is served: `test.use({ basePath: '/tools/lode/' })`. */
  basePath: string;
  /** Serves the production build. Each test has its own, so its own origin; `page.goto('./')` opens it. */
  app: AppServer;
  pageErrors: PageErrors;
  profile: Profile;
}

export const test = base.extend<Fixtures>({
  basePath: ['/', { option: true }],

  async app({ basePath }, use) {
    const server = new AppServer(basePath);
    await server.start();
    await use(server);
    await server.stop();
  },

  baseURL: ({ app }, use) => use(app.url),

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  async pageErrors({}, use) {
    const errors = new PageErrors();
    await use(errors);
    expect(errors.unexpected, 'uncaught errors and policy violations').toEqual([]);
  },

  async context({ context, pageErrors }, use) {
    pageErrors.watch(context);
    await use(context);
  },

  async profile({ playwright, launchOptions, baseURL, viewport, pageErrors }, use) {
    const folder = await mkdtemp(join(tmpdir(), 'lode-profile-'));
    let context: BrowserContext | undefined;
    const quit = async () => context?.close();
    await use({
      quit,
      async launch() {
        await quit();
        context = await playwright.chromium.launchPersistentContext(folder, { ...launchOptions, baseURL, viewport });
        pageErrors.watch(context);
        return context.pages()[0] ?? context.newPage();
      },
    });
    await quit();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});
