// Takes the screenshots that the README and the manifest show, of the built app: `npm run screenshots`.
import { type BrowserContextOptions, chromium } from '@playwright/test';
import { openFile } from '../e2e/support/actions.ts';
import { AppServer } from '../e2e/support/app-server.ts';
import { EARTHQUAKES, goTo, inspectorOf, matchesOf, search } from '../e2e/views/screen.ts';
import { requireProgram } from './programs/find-program.ts';

const SCREENS: Record<string, BrowserContextOptions> = {
  wide: { viewport: { width: 1280, height: 800 } },
  narrow: { viewport: { width: 390, height: 844 }, hasTouch: true },
};

const server = new AppServer();
await server.start();
const browser = await chromium.launch({ executablePath: requireProgram('chromium') });
for (const [name, screen] of Object.entries(SCREENS)) {
  const page = await browser.newPage(screen);
  await page.goto(server.url);
  await openFile(page, EARTHQUAKES);
  await page.getByRole('treeitem').first().waitFor();
  await goTo(page, '.features[900]');
  await goTo(page, '.features[14].properties.place');
  if (name === 'wide') {
    await page.keyboard.press('ArrowLeft');
    await search(page, 'Taiwan');
    await matchesOf(page).locator('mark').first().waitFor();
    await inspectorOf(page).getByText('"felt"').waitFor();
  }
  await page.locator('[role=tree][aria-busy=false]').waitFor();
  await page.screenshot({ path: `public/screenshots/${name}.png`, animations: 'disabled' });
}
await browser.close();
await server.stop();
