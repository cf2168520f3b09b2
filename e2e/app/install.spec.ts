import { readFileSync } from 'node:fs';
import { expect, test, waitUntilOfflineReady } from '../support/index.ts';

const manifest = JSON.parse(readFileSync('manifest.webmanifest', 'utf8'));

/** Posts the form that the system's share sheet would, as the manifest describes it. */
function share(page, { text = '', files = {} }) {
  return page.evaluate(
    ([{ action, method, enctype, params }, text, files]) => {
      const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
      const picked = new DataTransfer();
      for (const [name, contents] of Object.entries(files)) picked.items.add(new File([contents], name));
      const form = create('form', { action, method, enctype });
      form.append(
        create('input', { name: params.text, value: text }),
        create('input', { name: params.files[0].name, type: 'file', files: picked.files }),
      );
      document.body.appendChild(form).submit();
    },
    [manifest.share_target, text, files],
  );
}

test.use({ basePath: '/tools/lode/' });

test('Chromium can install the app from a sub-path of a plain host', async ({ profile, app }) => {
  const page = await profile.launch();
  await page.goto('./');
  await waitUntilOfflineReady(page);

  const devTools = await page.context().newCDPSession(page);
  expect(await devTools.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
  const parsed = await devTools.send('Page.getAppManifest');
  expect(parsed.errors).toEqual([]);
  expect(parsed.manifest).toMatchObject({ scope: app.url, startUrl: app.url });
  expect(app.requests.filter((path) => !path.startsWith('/tools/lode/'))).toEqual([]);

  const images = [...manifest.icons, ...manifest.screenshots].filter(({ sizes }) => sizes !== 'any');
  for (const { src, sizes } of images) {
    const measured = await page.evaluate(async (src) => {
      const { width, height } = await createImageBitmap(await (await fetch(src)).blob());
      return `${width}x${height}`;
    }, src);
    expect(measured, src).toBe(sizes);
  }

  // A test cannot answer the browser's own prompt, so it makes the offer itself.
  await page.evaluate(() => {
    const prompt = async () => Object.assign(window, { prompted: true });
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
  });
  await page.getByRole('button', { name: 'Install' }).click();
  await page.waitForFunction(() => window.prompted, undefined, { polling: 50 });
  await expect(page.getByRole('button', { name: 'Install' })).toBeHidden();
});

test('shared links, files and text open, and so does each shortcut', async ({ page, app }) => {
  const row = (name) => page.getByRole('treeitem', { name });
  app.route('linked.json', (_, response) => response.end('{"linked": true}'));
  await page.goto('./');
  await waitUntilOfflineReady(page);

  await share(page, { text: `${app.url}linked.json` });
  await expect(row(/linked/)).toBeVisible();

  await app.stop();
  await share(page, { files: { 'one.json': '{"shared": 1}', 'two.json': '{"shared": 2}' } });
  await expect(row(/shared/)).toBeVisible();
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText(
    /one\.json.*two\.json|two\.json.*one\.json/,
  );
  await share(page, { text: '{"selected": "text"}' });
  await expect(row(/selected/)).toBeVisible();

  const outcomes = {
    'Open an address': page.getByRole('dialog', { name: /address/i }),
    Library: page.getByRole('dialog', { name: /library/i }),
    'Open the sample': page.getByRole('navigation', { name: 'Documents' }).getByText(/sample/i),
  };
  for (const { name, url } of manifest.shortcuts) {
    await page.goto(url);
    await expect(outcomes[name]).toBeVisible();
  }
});
