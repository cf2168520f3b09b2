// Makes sure that the tests have their browsers: `tsx scripts/browsers/get-browser.ts chromium firefox webkit`.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { type BrowserName, findBrowser, requireBrowser } from './find-browser.ts';

const DEBIAN_PACKAGES: Record<BrowserName, string[]> = {
  chromium: ['chromium'],
  firefox: ['firefox-esr'],
  webkit: ['webkit2gtk-driver', 'gir1.2-webkit2-4.1', 'gjs', 'xvfb'],
};

function run(command: string, args: string[], stdio: 'inherit' | 'ignore' = 'inherit'): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio, env }).status === 0;
}

/** WebKit's driver also needs a display, and the bindings that its host is written with. */
function isReady(name: BrowserName): boolean {
  if (!findBrowser(name)) return false;
  if (name !== 'webkit') return true;
  const bindings = 'imports.gi.versions.WebKit2 = "4.1"; imports.gi.WebKit2';
  return run('Xvfb', ['-help'], 'ignore') && run('gjs', ['-c', bindings], 'ignore');
}

function downloadWithPlaywright(): void {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']);
}

function installFromDebian(name: BrowserName): void {
  if (process.getuid?.() !== 0 || !run('apt-get', ['update', '-qq'])) return;
  run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...DEBIAN_PACKAGES[name], 'fonts-dejavu-core']);
}

try {
  for (const name of process.argv.slice(2) as BrowserName[]) {
    if (name === 'chromium' && !isReady(name)) downloadWithPlaywright();
    if (!isReady(name)) installFromDebian(name);
    if (name === 'webkit' && !isReady(name)) {
      throw new Error(`The WebKit tests need Linux, with Debian's ${DEBIAN_PACKAGES.webkit.join(', ')} or their like.`);
    }
    console.log(`Testing with ${requireBrowser(name)}`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
