// Makes sure that the tests have the programs that they run: `tsx scripts/programs/get-programs.ts chromium zstd`.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { findProgram, type ProgramName, requireProgram } from './find-program.ts';

const DEBIAN_PACKAGES: Record<ProgramName, string[]> = {
  chromium: ['chromium', 'fonts-dejavu-core'],
  firefox: ['firefox-esr', 'fonts-dejavu-core'],
  webkit: ['webkit2gtk-driver', 'gir1.2-webkit2-4.1', 'gjs', 'xvfb', 'fonts-dejavu-core'],
  '7-zip': ['7zip'],
  zstd: ['zstd'],
};

function run(command: string, args: string[], stdio: 'inherit' | 'ignore' = 'inherit'): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio, env }).status === 0;
}

/** WebKit's driver also needs a display, and the bindings that its host is written with. */
function isReady(name: ProgramName): boolean {
  if (!findProgram(name)) return false;
  if (name !== 'webkit') return true;
  const bindings = 'imports.gi.versions.WebKit2 = "4.1"; imports.gi.WebKit2';
  return run('Xvfb', ['-help'], 'ignore') && run('gjs', ['-c', bindings], 'ignore');
}

function downloadWithPlaywright(): void {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']);
}

function installFromDebian(name: ProgramName): void {
  if (process.getuid?.() !== 0 || !run('apt-get', ['update', '-qq'])) return;
  run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...DEBIAN_PACKAGES[name]]);
}

try {
  for (const name of process.argv.slice(2) as ProgramName[]) {
    if (name === 'chromium' && !isReady(name)) downloadWithPlaywright();
    if (!isReady(name)) installFromDebian(name);
    if (name === 'webkit' && !isReady(name)) {
      throw new Error(`The WebKit tests need Linux, with Debian's ${DEBIAN_PACKAGES.webkit.join(', ')} or their like.`);
    }
    console.log(`Testing with ${requireProgram(name)}`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
