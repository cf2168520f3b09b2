import type { BrowserContext } from '@playwright/test';

/** Collects uncaught errors and Content-Security-Policy violations, any of which fails the test. */
export class PageErrors {
  readonly #seen: string[] = [];
  readonly #allowed: RegExp[] = [];

  get unexpected(): string[] {
    return this.#seen.filter((error) => !this.#allowed.some((pattern) => pattern.test(error)));
  }

  /** For a test that causes an error on purpose. */
  allow(pattern: RegExp): void {
    this.#allowed.push(pattern);
  }

  add(error: string): void {
    this.#seen.push(error);
  }

  watch(context: BrowserContext): void {
    context.on('weberror', (event) => this.add(event.error().stack || String(event.error())));
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) this.add(message.text());
    });
  }
}
