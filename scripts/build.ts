// Builds the kernel, the app (dist/app), and the command and API (the rest of dist), unless they are up to date.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { browserBuild, nodeBuilds } from './vite/package-builds.ts';

const SOURCE_FOLDERS = ['src', 'sw', 'public', 'scripts'];
const NOT_BUILT = /\.test\.ts$|[\\/]testing[\\/]/;
const OUTPUTS = ['dist/app/index.html', 'dist/node/lode.js', 'dist/browser/index.js', 'dist/types'];
const STAMP = '.cache/build-stamp';

function fingerprint(): string {
  const nested = SOURCE_FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  const hash = createHash('sha256');
  for (const path of [...readdirSync('.'), ...nested].sort()) {
    const stats = statSync(path);
    if (stats.isFile() && !NOT_BUILT.test(path)) hash.update(`${path} ${stats.size} ${stats.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

await import('./build-kernel.ts');
const sources = fingerprint();
if (![STAMP, ...OUTPUTS].every(existsSync) || readFileSync(STAMP, 'utf8') !== sources) {
  rmSync(STAMP, { force: true });
  // A test runner's NODE_ENV would otherwise select the libraries' development code.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  for (const config of [{ configFile: 'vite.config.ts' }, ...nodeBuilds, browserBuild]) {
    await build({ ...config, logLevel: 'warn' });
  }
  rmSync('dist/types', { recursive: true, force: true });
  execSync('tsc --project src/api/tsconfig.types.json', { stdio: 'inherit' });
  mkdirSync('.cache', { recursive: true });
  writeFileSync(STAMP, sources);
}
