import type { BrowserContext } from '@playwright/test';
import { test } from '../support/index.ts';

interface HubKind {
  kind: 'shared' | 'elected';
  /** The test's own context is prepared already. One that a test launches is not. */
  prepare(context: BrowserContext): Promise<unknown>;
}

/** Declares the tests twice: with `SharedWorker`, and with it removed. */
export function withEachHub(declare: (hub: HubKind) => void): void {
  for (const kind of ['shared', 'elected'] as const) {
    const prepare = async (context: BrowserContext) =>
      kind === 'elected' && context.addInitScript(() => Reflect.deleteProperty(globalThis, 'SharedWorker'));
    test.describe(kind === 'shared' ? 'with SharedWorker' : 'without SharedWorker', () => {
      test.beforeEach(({ context }) => prepare(context));
      declare({ kind, prepare });
    });
  }
}
