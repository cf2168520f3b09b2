import { CHROMIUM_ARGUMENTS } from '../../scripts/browsers/chromium-arguments.ts';
import { requireProgram } from '../../scripts/programs/find-program.ts';
import { expect, openFile, test } from '../support/index.ts';
import { EARTHQUAKES, treeOf } from '../views/screen.ts';

test.use({
  serviceWorkers: 'block',
  launchOptions: {
    executablePath: requireProgram('chromium'),
    args: [...CHROMIUM_ARGUMENTS, '--js-flags=--expose-gc'],
  },
});

const COLLECT_DURING_READS = `
  globalThis.usualRead ??= ReadableStreamBYOBReader.prototype.read;
  ReadableStreamBYOBReader.prototype.read = function (view) {
    gc({ type: 'major', execution: 'async' });
    return usualRead.call(this, view);
  };`;

test('a file is opened and saved, though garbage is collected during every read of it', async ({ page, app }) => {
  app.prefaceScripts(COLLECT_DURING_READS);
  await page.goto('./');
  await openFile(page, EARTHQUAKES);
  await expect(treeOf(page)).toContainText('1,707 items');
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('saved');
});
