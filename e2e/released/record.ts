// Builds a commit, and records what it stores and offers, for the tests beside this file: `npm run record-release COMMIT`.
import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { extract } from 'tar';
import { requireProgram } from '../../scripts/programs/find-program.ts';
import { AppServer } from '../support/index.ts';
import { press } from '../workspace/screen.ts';
import { ADDRESS, ETAG, PRICES } from './contents.ts';
import { fillStorage } from './fill-storage.ts';
import { filesOf } from './releases.ts';
import { readSurface } from './surface.ts';

type Files = ReturnType<typeof filesOf>;

function build(commit: string, checkout: string): void {
  const file = join(checkout, 'commit.tar');
  execFileSync('git', ['archive', '--output', file, commit]);
  extract({ file, cwd: checkout, sync: true });
  // Installing also builds.
  execSync('npm ci --include=dev --prefer-offline --no-audit --no-fund', { cwd: checkout, stdio: 'inherit' });
}

async function recordStorage(checkout: string, files: Files): Promise<void> {
  const { hostname, pathname } = new URL(ADDRESS);
  const app = new AppServer();
  app.root = join(checkout, 'dist/app');
  app.route(pathname.slice(1), (_, response) =>
    response
      .writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Access-Control-Expose-Headers': '*', ETag: ETAG })
      .end(JSON.stringify(PRICES)),
  );
  await app.start();
  const browser = await chromium.launch({
    executablePath: requireProgram('chromium'),
    args: [`--host-resolver-rules=MAP ${hostname} ${new URL(app.url).host}, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`],
  });
  try {
    const context = await browser.newContext({ baseURL: app.url, permissions: ['notifications'] });
    const page = await context.newPage();
    await fillStorage(page);
    await press(page, 'Settings');
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export workspace')]);
    await download.saveAs(files.workspace);
    await page.close();
    const { origins } = await context.storageState({ indexedDB: true, opfs: true });
    writeFileSync(files.storage, gzipSync(JSON.stringify(origins.find(({ origin }) => app.url.startsWith(origin)))));
  } finally {
    await browser.close();
    await app.stop();
  }
}

const revision = `${process.argv[2] ?? 'HEAD'}^{commit}`;
const commit = execFileSync('git', ['rev-parse', '--verify', '--short', revision]).toString().trim();
const files = filesOf(commit);
const checkout = mkdtempSync(join(tmpdir(), 'lode-release-'));
try {
  build(commit, checkout);
  await recordStorage(checkout, files);
  writeFileSync(files.surface, `${(await readSurface(checkout)).join('\n')}\n`);
  console.log(`Recorded ${files.folder}`);
} finally {
  rmSync(checkout, { recursive: true, force: true, maxRetries: 5 });
}
