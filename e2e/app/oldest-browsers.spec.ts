import { compatData, isInOldestBrowsers } from '../../scripts/browsers/oldest-browsers.ts';
import { expect, test } from '../support/index.ts';
import { useEveryFeature } from './use-every-feature.ts';

const MESSAGE =
  /^Lode cannot run in this browser\. It needs Chrome \d+, Edge \d+, Firefox \d+ or Safari [\d.]+, or a later/;

/** Code that deletes each global and member that MDN says one of the oldest browsers lacks. */
function withoutNewerFeatures() {
  const isNewer = ([name, feature]) => name !== '__compat' && feature.__compat && !isInOldestBrowsers(feature);
  const globals = Object.entries({ ...compatData.api, ...compatData.javascript.builtins });
  const members = globals
    .filter((global) => !isNewer(global))
    .map(([owner, members]) => [
      owner,
      Object.entries(members)
        .filter(isNewer)
        .map(([name]) => name.replace(/_static$/, '')),
    ]);
  return `
    for (const [name, members] of ${JSON.stringify(members)}) {
      const owner = globalThis[name];
      const holders = [owner, owner?.prototype, owner?.prototype?.isPrototypeOf(globalThis) && globalThis];
      for (const holder of holders.filter(Boolean)) {
        for (const member of members) Reflect.deleteProperty(holder, Symbol[member.split('@@')[1]] ?? member);
      }
    }
    for (const name of ${JSON.stringify(globals.filter(isNewer).map(([name]) => name))}) {
      Reflect.deleteProperty(globalThis, name);
    }`;
}

test('with only what the oldest browsers have, every feature works', async ({ page, app }) => {
  app.prefaceScripts(withoutNewerFeatures());
  await page.goto('./');
  const newer = () => [Set.prototype.union, [].values().map, URL.parse, window.requestIdleCallback].filter(Boolean);
  expect(await page.evaluate(newer)).toEqual([]);
  await useEveryFeature(page);
});

for (const [lack, code] of Object.entries({
  'AbortSignal.any': 'delete AbortSignal.any;',
  'WebAssembly SIMD': 'WebAssembly.validate = () => false;',
  WebAssembly: 'delete globalThis.WebAssembly;',
})) {
  test(`without ${lack}, a plain message stands in the app's place`, async ({ page, app }) => {
    app.prefaceScripts(code);
    await page.goto('./?url=data.json');
    await expect(page.locator('body')).toHaveText(MESSAGE, { useInnerText: true });
    expect(app.requests).not.toContain('/data.json');
  });
}

test("the message needs none of the app's own script", async ({ page, app, pageErrors }) => {
  pageErrors.allow(/SyntaxError/);
  app.route(/^assets\/(index|core)-.*\.js$/, (_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end('syntax of the future'),
  );
  app.prefaceScripts('delete globalThis.AbortSignal;');
  await page.goto('./');
  await expect(page.getByRole('alert')).toHaveText(MESSAGE);
});
