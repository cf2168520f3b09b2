// Makes sure that the tests have a browser: `tsx scripts/browsers/get-browser.ts chromium|firefox`.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { type BrowserName, findBrowser, requireBrowser } from './find-browser.ts';

const DEBIAN_PACKAGES: Record<BrowserName, string> = { chromium: 'chromium', firefox: 'firefox-esr' };

function run(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

function downloadWithPlaywright(): void {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  run(process.execPath, playwright, 'install', '--no-shell', 'chromium');
}

function installFromDebian(name: BrowserName): void {
  if (process.getuid?.() !== 0 || !run('apt-get', 'update', '-qq')) return;
  run('apt-get', 'install', '-qq', '--yes', '--no-install-recommends', DEBIAN_PACKAGES[name], 'fonts-dejavu-core');
}

const name = process.argv[2] === 'firefox' ? 'firefox' : 'chromium';
try {
  if (name === 'chromium' && !findBrowser(name)) downloadWithPlaywright();
  if (!findBrowser(name)) installFromDebian(name);
  console.log(`Testing with ${requireBrowser(name)}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
