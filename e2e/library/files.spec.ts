import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LODE } from '../../src/cli/testing/run-lode.ts';
import { expect, openFile, openTab, pickFile } from '../support/index.ts';
import {
  choose,
  documents,
  drop,
  expectFresh,
  expectRows,
  keepNothing,
  main,
  press,
  statusBar,
  storedSizes,
  test,
} from './support.ts';

async function write(folder: string, word: string, name = 'data.json'): Promise<string> {
  await writeFile(join(folder, name), JSON.stringify([{ word }]));
  return join(folder, name);
}

test('a kept file outlives the browser with its index, and another comes back when picked', async ({
  profile,
  folder,
}) => {
  let page = await profile.launch();
  await page.goto('./');
  await openFile(page, await write(folder, 'small', 'small.json'));
  await expect(documents(page)).toContainText(/small.json\d+ B · saved just now/);
  await keepNothing(page);
  await openFile(page, await write(folder, 'chosen', 'chosen.json'));
  await expect(documents(page)).toContainText(/chosen.json\d+ B · not kept offline/);
  await choose(page, 'Keep offline', 'chosen.json');
  await expect(documents(page)).toContainText(/chosen.json\d+ B · saved just now/);
  await drop(page, await write(folder, 'dropped', 'dropped.json'));
  await expectFresh(page, 'dropped');
  const unkept = await write(folder, 'unkept', 'unkept.json');
  await openFile(page, unkept);

  const tab = await openTab(page);
  await expectFresh(tab, 'unkept');
  await expect(statusBar(tab), 'the second tab built no index').not.toContainText(' in ');
  await expect.poll(() => storedSizes(page), 'two copies and four indexes').toHaveLength(6);

  page = await profile.launch();
  await page.goto('./');
  for (const word of ['small', 'chosen']) {
    await press(page, new RegExp(`^${word}`));
    await expectFresh(page, word);
    await expect(statusBar(page)).not.toContainText(' in ');
  }
  await press(page, /^dropped/);
  await expect(main(page).getByRole('button', { name: 'Allow access' })).toBeVisible();
  await press(page, /^unkept/);
  await expect(main(page)).toContainText('unkept.json was not kept offline.');
  await page.evaluate(() => Reflect.deleteProperty(window, 'showOpenFilePicker'));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Pick it again')]);
  await chooser.setFiles(unkept);
  await expectFresh(page, 'unkept');
  await expect(documents(page).getByRole('listitem')).toHaveCount(4);
});

test('a file that changes on disk is never read through its old index', async ({ profile, folder }) => {
  const page = await profile.launch();
  await page.goto('./');

  await test.step('with a handle, every tab reloads it in place', async () => {
    await drop(page, await write(folder, 'first'));
    await expectFresh(page, 'first');
    const tab = await openTab(page);
    await expectFresh(tab, 'first');
    await write(folder, 'second, and longer');
    for (const each of [tab, page]) await expectFresh(each, 'second, and longer');
    await expect(documents(page).getByRole('listitem')).toHaveText([/^data.json31 B · saved just now/]);
    await tab.close();
  });

  await test.step('without one, the saved copy stands in until it is picked again', async () => {
    await openFile(page, await write(folder, 'third', 'other.json'));
    await expect(documents(page)).toContainText(/other.json\d+ B · saved/);
    const changed = await write(folder, 'fourth', 'other.json');
    await expect(main(page)).toContainText('other.json was changed or moved on disk.');
    await expect(statusBar(page)).toContainText('File changed: saved copy from just now');
    await expectRows(page, 'third');
    await pickFile(page, changed);
    await expectFresh(page, 'fourth');
    await expect(documents(page).getByRole('listitem')).toHaveCount(2);
  });
});

test('a file from the operating system opens', async ({ profile }) => {
  const page = await profile.launch();
  await page.addInitScript(() => {
    window.launchQueue.setConsumer = (consumer) => Object.assign(window, { consumer });
  });
  await page.goto('./');
  await page.evaluate(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('launched.json', { create: true });
    await new Blob(['["launched"]']).stream().pipeTo(await handle.createWritable());
    window.consumer({ files: [handle] });
  });
  await expectFresh(page, 'launched');
});

test('a file named to the command is read in place when it is too large to keep', async ({ page, folder }) => {
  const paths = [await write(folder, 'copied', 'small.json'), await write(folder, 'in place')];
  const lode = spawn(process.execPath, [LODE, 'serve', '--port', '0', '--no-open', ...paths]);
  try {
    const [printed] = await once(lode.stdout, 'data');
    await page.goto(/http\S+/.exec(printed)[0]);
    await expectFresh(page, 'copied');
    await keepNothing(page);
    await press(page, /^data.json/);
    await expectFresh(page, 'in place');
    await expect(documents(page).getByRole('listitem')).toHaveText([/saved just now/, /21 B · not kept offline/]);

    await write(folder, 'rewritten');
    await expectFresh(page, 'rewritten');
    await choose(page, 'Keep offline');
    await expect(documents(page)).toContainText('data.json22 B · saved just now');
  } finally {
    lode.kill();
  }
});
