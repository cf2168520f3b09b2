// Renders public/icons/icon.svg as the PNG files that the manifest names: `npm run icons`.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { requireProgram } from './programs/find-program.ts';

const icon = readFileSync('public/icons/icon.svg', 'utf8');
const { theme_color: backdrop } = JSON.parse(readFileSync('manifest.webmanifest', 'utf8'));

// A launcher may cut a maskable icon to any shape, so it fills its square and keeps its drawing in the middle.
const styles = { icon: 'margin: 0', maskable: `margin: 10vw; background: ${backdrop}` };

const browser = await chromium.launch({ executablePath: requireProgram('chromium') });
for (const size of [192, 512]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  for (const [name, style] of Object.entries(styles)) {
    await page.setContent(`<body style="${style}; display: grid">${icon}</body>`);
    await page.screenshot({ path: `public/icons/${name}-${size}.png`, omitBackground: true });
  }
}
await browser.close();
