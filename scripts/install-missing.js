// Runs `npm ci` unless node_modules already matches the lock file. Plain JavaScript, as nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** @param {[string, { version: string, optional?: boolean }]} entry */
function isMissing([folder, { version, optional }]) {
  // The root has no folder, and optional packages are mostly binaries for other systems.
  if (!folder || optional) return false;
  return !existsSync(`${folder}/package.json`) || readJson(`${folder}/package.json`).version !== version;
}

if (Object.entries(readJson('package-lock.json').packages).some(isMissing)) {
  console.log('Installing packages…');
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund', { stdio: 'inherit', shell: true });
  process.exitCode = status ?? 1;
}
