import { existsSync, linkSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, chromium, type LaunchOptions, type Page } from '@playwright/test';
import { LODE } from '../../src/cli/testing/run-lode.ts';
import { type RunningServer, startServer } from '../../src/cli/testing/start-server.ts';
import { AppServer } from '../support/index.ts';
import { PageErrors } from '../support/page-errors.ts';
import { FORMS } from './table.ts';
import type { Form } from './types.ts';

/** The files, browser and servers that a batch of forms shares. Starting those costs more than most pairs do. */
export class Rig {
  readonly folder = mkdtempSync(join(tmpdir(), 'lode-matrix-'));
  readonly host = new AppServer();
  readonly pageErrors = new PageErrors();
  /** Each form that has been picked, with the browser that it was picked in. */
  readonly picked = new Map<Form, BrowserContext>();
  readonly #forms: Form[];
  readonly #launchOptions: LaunchOptions;
  readonly #servers = new Map<string, RunningServer>();
  #browser?: BrowserContext;

  constructor(forms: Form[], launchOptions: LaunchOptions) {
    this.#forms = forms;
    this.#launchOptions = launchOptions;
  }

  async start(): Promise<void> {
    await this.host.start();
    for (const form of this.#forms) writeFileSync(this.fileOf(form), await form.make());
  }

  async stop(): Promise<void> {
    await this.quitBrowser();
    await Promise.all([this.host, ...this.#servers.values()].map((server) => server.stop()));
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Each way in has its own name for the file, so that the app cannot take it for one that it has. */
  fileOf(form: Form, name?: string): string {
    const path = join(this.folder, `${name ?? 'form'}-${FORMS.indexOf(form)}.${form.extension}`);
    if (name && !existsSync(path)) linkSync(this.fileOf(form), path);
    return path;
  }

  /** The link to a form's file at a `lode serve` of that name, which serves the whole batch. */
  async servedLink(form: Form, name: string): Promise<URL> {
    if (!this.#servers.has(name)) {
      const files = this.#forms.map((each) => this.fileOf(each, name));
      this.#servers.set(name, await startServer(process.execPath, [LODE, 'serve', ...files, '-p', '0', '--no-open']));
    }
    const link = new URL(this.#servers.get(name).address);
    link.searchParams.set('url', link.searchParams.getAll('url')[this.#forms.indexOf(form)]);
    return link;
  }

  /** One of the browser's tabs, with the app at `address` in it. Whatever is not there yet is started. */
  async tab(position = 0, address = this.host.url): Promise<Page> {
    this.#browser ??= await this.#launch();
    const tab = this.#browser.pages()[position] ?? (await this.#browser.newPage());
    if (!tab.url().startsWith(address)) await tab.goto(address);
    await tab.bringToFront();
    return tab;
  }

  async quitBrowser(): Promise<void> {
    await this.#browser?.close();
    this.#browser = undefined;
  }

  async #launch(): Promise<BrowserContext> {
    const browser = await chromium.launchPersistentContext(join(this.folder, 'profile'), this.#launchOptions);
    this.pageErrors.watch(browser);
    // No test can work the native save dialog, so exports are downloaded.
    await browser.addInitScript(() => delete window.showSaveFilePicker);
    return browser;
  }
}
