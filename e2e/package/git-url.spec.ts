import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { test } from '../support/index.ts';
import { CHECKOUT, createConsumer } from './consumer.ts';
import { expectWorkingCommand } from './expect-working-command.ts';

// npm clones the last commit, installs all that builds it, and builds it.
test('installed from a git URL, the command queries a file and serves the app with it open', async ({ page }) => {
  test.setTimeout(600_000);
  const consumer = await createConsumer(async () => `git+${pathToFileURL(CHECKOUT)}`);
  try {
    await expectWorkingCommand(consumer, page);
  } finally {
    rmSync(consumer, { recursive: true, force: true });
  }
});
