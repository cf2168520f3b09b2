import { expect, test } from '../support/index.ts';

test('on a host that sends no headers, the page refuses inline script and eval', async ({ page, app, pageErrors }) => {
  pageErrors.allow(/Content Security Policy/);
  // Script that the test evaluates is exempt from the policy, so this is loaded as the app's own is.
  app.route('probe.js', (_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(`
      document.head.appendChild(document.createElement('script')).text = 'window.inlineRan = true';
      try { new Function('window.evalRan = true')(); } catch {}
      window.probed = true;`),
  );
  await page.goto('./');
  await page.addScriptTag({ url: 'probe.js' }).catch(() => {});
  await expect
    .poll(() => page.evaluate(() => ({ probed: window.probed, inline: window.inlineRan, eval: window.evalRan })))
    .toEqual({ probed: true, inline: undefined, eval: undefined });

  const policy = await page
    .locator('head > meta[http-equiv=Content-Security-Policy]:first-child')
    .getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-/);
});
