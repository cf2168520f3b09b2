import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Page } from '@playwright/test';
import { editBarOf, expectChanges, setValue } from '../e2e/edit/screen.ts';
import { benchDocument } from './documents.ts';
import { pick, topLevelRows, visitApp } from './support/app.ts';
import { untilQuiet } from './support/browser.ts';
import { extraMemory } from './support/memory.ts';
import { runLode, runProcess } from './support/process.ts';
import { atMost, megabytes, printTable, time, times } from './support/report.ts';
import { inTurn, timed } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

/** No script can work the picker, so it gives a folder of the browser's storage. The picked file is kept for the copy. */
const INSTRUMENTS = `
  window.showDirectoryPicker = async () => (await navigator.storage.getDirectory()).getDirectoryHandle('saved', { create: true });
  addEventListener('change', ({ target }) => { window.picked ??= target.files?.[0]; }, true);`;

/** The quickest copy that a page can make. */
const COPY = `showDirectoryPicker()
  .then((folder) => folder.getFileHandle('copy', { create: true }))
  .then((handle) => handle.createWritable())
  .then((stream) => stream.write(picked).then(() => stream.close()))`;

async function prepareSave(page: Page, where: string): Promise<() => Promise<unknown>> {
  await editBarOf(page).getByRole('button', { name: 'Save' }).click();
  const dialog = page.getByRole('dialog', { name: 'Save' });
  await dialog.getByLabel('Where').selectOption(where);
  return async () => {
    const download = where === 'download' ? page.waitForEvent('download') : undefined;
    const closed = dialog.evaluate(
      (element) =>
        new Promise((resolve) =>
          new MutationObserver(() => element.isConnected || resolve(0)).observe(document, {
            childList: true,
            subtree: true,
          }),
        ),
    );
    await dialog.getByRole('button', { name: 'Save', exact: true }).click();
    await closed;
    await (await download)?.path();
  };
}

function inApp(path: string, way: 'copy' | 'folder' | 'download') {
  return () =>
    visitApp(async ({ browser, page }) => {
      await page.evaluate(INSTRUMENTS);
      await pick(page, path);
      await page.getByRole('tree').first().focus();
      await setValue(page, `.[${(await topLevelRows(page)) >> 1}].delay`, '"late"');
      await expectChanges(page, '1 change');
      const work = way === 'copy' ? () => page.evaluate(COPY) : await prepareSave(page, way);
      await untilQuiet(browser);
      let ms = Number.NaN;
      const memory = await extraMemory(browser, async () => {
        ms = (await timed(work)).figures.ms;
      });
      return { figures: { ms, memory } };
    });
}

/** The command has to index the file first, so `check` is timed beside it, and taken off. */
async function byCommand(path: string, rounds: number) {
  const folder = mkdtempSync(join(dirname(path), 'save-'));
  const [patch, output] = [join(folder, 'patch.json'), join(folder, 'saved.json')];
  writeFileSync(patch, '[{"op": "replace", "path": "/1000/delay", "value": "late"}]');
  const writing = (run: () => Promise<{ figures: { ms: number; memory?: number } }>) => async () => {
    const { ms, memory = Number.NaN } = (await run()).figures;
    if (statSync(output).size < statSync(path).size - 16) throw new Error('The file was not written whole.');
    rmSync(output);
    return { figures: { ms, memory } };
  };
  const large = { highWaterMark: 2 ** 23 };
  return inTurn(rounds, {
    cp: writing(() => runProcess('cp', [path, output])),
    copy: writing(() => timed(() => pipeline(createReadStream(path, large), createWriteStream(output, large)))),
    check: async () => ({ figures: (await runLode('check', path)).figures }),
    patch: writing(() => runLode('patch', patch, path, '--output', output)),
  }).finally(() => rmSync(folder, { recursive: true }));
}

export async function benchSaving({ rounds, saved }: Scale): Promise<void> {
  const { name, path } = benchDocument('dense', 'json', saved);
  const { copy, folder, download } = await inTurn(rounds, {
    copy: inApp(path, 'copy'),
    folder: inApp(path, 'folder'),
    download: inApp(path, 'download'),
  });
  const print = printTable(`Save one change to ${name}, in the app`, [
    'Way',
    'Time',
    'As long (≤ 1.5×)',
    'Extra memory',
  ]);
  print('A plain copy, by one `write`', time(copy.ms), '', megabytes(copy.memory));
  print('Through a handle', time(folder.ms), atMost(folder.ms / copy.ms, 1.5), megabytes(folder.memory));
  print('As a download', time(download.ms), atMost(download.ms / copy.ms, 1.5), megabytes(download.memory));

  const command = await byCommand(path, rounds);
  const ms = command.patch.ms - command.check.ms;
  const headers = ['Whole process', 'Less `check`', 'Copy in Node', 'As long (≤ 1.5×)', '`cp`', 'As long', 'Memory'];
  printTable(`Save one change to ${name}, by \`lode patch\``, headers)(
    time(command.patch.ms),
    time(ms),
    time(command.copy.ms),
    atMost(ms / command.copy.ms, 1.5),
    time(command.cp.ms),
    times(ms / command.cp.ms),
    megabytes(command.patch.memory),
  );
}
