import { gzipSync } from 'node:zlib';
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

const COLLECT_WHILE_OPENING = `
  if (globalThis.FileSystemFileHandle?.prototype.createSyncAccessHandle) {
    globalThis.usualOpen ??= FileSystemFileHandle.prototype.createSyncAccessHandle;
    FileSystemFileHandle.prototype.createSyncAccessHandle = function (options) {
      gc({ type: 'major', execution: 'async' });
      return usualOpen.call(this, options);
    };
  }`;

test('temporary files are written and read, though garbage is collected as each is opened', async ({
  profile,
  app,
}) => {
  app.prefaceScripts(COLLECT_WHILE_OPENING);
  const page = await profile.launch();
  await page.goto('./');
  const lines = Array.from({ length: 600_000 }, (_, n) => `{"n":${n}}\n`).join('');
  await openFile(page, { name: 'numbers.jsonl.gz', contents: gzipSync(lines) });
  await treeOf(page).press('End');
  await expect(treeOf(page)).toContainText('n: 599999');
});

test('a file is opened and saved, though garbage is collected during every read of it', async ({ page, app }) => {
  app.prefaceScripts(COLLECT_DURING_READS);
  await page.goto('./');
  await openFile(page, EARTHQUAKES);
  await expect(treeOf(page)).toContainText('1,707 items');
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('saved');
});
