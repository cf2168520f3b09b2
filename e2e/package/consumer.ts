import { execFile } from 'node:child_process';
import { mkdtemp, realpath, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** `npm test` passes its own settings down, such as the folder to install into. Playwright forces colour. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|FORCE_COLOR)$/i.test(name)),
);

/** Runs a command to its end, and gives what it printed. Rejects if it fails. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const running = promisify(execFile)(command, args, { cwd, env });
  const { stdout } = await running.catch((error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)));
  return stdout;
}

/** Makes a project outside the checkout, and installs what `spec` gives into it. */
export async function createConsumer(spec: (folder: string) => Promise<string>): Promise<string> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'lode-consumer-')));
  await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await spec(folder));
  return folder;
}
