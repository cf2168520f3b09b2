import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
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

type Command = [program: string, ...args: string[]];

/** On Windows, npm and the commands that it installs are batch files, which only a shell can start. */
const IS_WINDOWS = process.platform === 'win32';

export const NPM: Command = IS_WINDOWS
  ? [process.execPath, process.env.npm_execpath ?? join(process.execPath, '../node_modules/npm/bin/npm-cli.js')]
  : ['npm'];

/** The command `name` of a package that is installed in `project`. */
export function installedCommand(project: string, packageName: string, name: string): Command {
  if (!IS_WINDOWS) return [join(project, 'node_modules/.bin', name)];
  const folder = join(project, 'node_modules', packageName);
  return [process.execPath, join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[name])];
}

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
  await run(folder, ...NPM, 'install', '--prefer-offline', '--no-audit', '--no-fund', await spec(folder));
  return folder;
}
