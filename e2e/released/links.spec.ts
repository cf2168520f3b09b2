// Links as they were released, spelt out: people have bookmarked them, and installed apps hold them.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { LODE } from '../../src/cli/testing/run-lode.ts';
import { startServer } from '../../src/cli/testing/start-server.ts';
import { expect, test, waitUntilOfflineReady } from '../support/index.ts';
import { selectedRow, treeOf } from '../views/screen.ts';
import { documentsOf } from '../workspace/screen.ts';

const ORES = '{"ores": [{"name": "tin", "a b": 50}, {"name": "zinc", "a b": 30}]}';

const shows = (locate, text) => (page) => expect(locate(page)).toContainText(text);
const role = (role, name) => (page) => page.getByRole(role, { name });

const LINKS = {
  '?url=ores.json': shows(treeOf, 'ores'),
  '?url=ores.json&url=more.json': shows(documentsOf, ['.json', '.json']),
  '?url=ores.json#view=tree&path=[%22ores%22,1,%22a+b%22]': shows(selectedRow, /a b\s+30/),
  '?url=ores.json#view=table': shows(role('grid'), 'zinc'),
  '?url=ores.json#view=profile': shows(role('list', 'Fields'), '.name'),
  '?url=ores.json#path=[1]&query=.ores|map(.name+%2B+%22!%22)': shows(selectedRow, 'zinc!'),
  '?action=sample': shows(treeOf, '25,000 items'),
  '?action=library': shows(role('dialog'), 'Library'),
  '?action=address': (page) => expect(page.getByRole('dialog').getByRole('textbox').first()).toBeFocused(),
  '?shared=failed': shows(role('alert'), 'could not be saved'),
};

for (const [link, expectShown] of Object.entries(LINKS)) {
  test(link, async ({ page, app }) => {
    app.route(/^(ores|more)\.json$/, (_, response) => response.end(ORES));
    await page.goto(link);
    await expectShown(page);
  });
}

test('POST share', async ({ page }) => {
  await page.goto('./');
  await waitUntilOfflineReady(page);
  await page.evaluate((text) => {
    const body = new FormData();
    body.set('files', new File([text], 'shared.json'));
    return fetch('share', { method: 'POST', body }).then(() => {});
  }, ORES);
  await page.reload();
  await expect(documentsOf(page)).toContainText(['shared.json']);
});

test('the route of a file that is named to the command', async () => {
  const path = test.info().outputPath('ores.json');
  writeFileSync(path, ORES);
  const server = await startServer(process.execPath, [LODE, path, '--port', '0', '--no-open']);
  try {
    const file = new URL(server.address.searchParams.get('url'));
    // A workspace knows the document by this address.
    expect(file.pathname).toBe(`/files/${createHash('sha256').update(path).digest('hex').slice(0, 12)}/ores.json`);
    expect(await (await fetch(file)).text()).toBe(ORES);
  } finally {
    await server.stop();
  }
});
