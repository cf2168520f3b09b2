import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export type ProgramName = 'chromium' | 'firefox' | 'webkit' | '7-zip' | 'zstd';

interface Whereabouts {
  /** The environment variable that overrides the search. */
  setting: string;
  commands: string[];
  /** Under an Applications folder on macOS, or a Program Files folder on Windows. */
  installs: string[];
}

const PROGRAMS: Record<ProgramName, Whereabouts> = {
  chromium: {
    setting: 'LODE_CHROMIUM',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'],
    installs: [
      'Chromium.app/Contents/MacOS/Chromium',
      'Google Chrome.app/Contents/MacOS/Google Chrome',
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
      'google/chrome/chrome',
    ],
  },
  firefox: {
    setting: 'LODE_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    installs: ['Firefox.app/Contents/MacOS/firefox', 'Mozilla Firefox/firefox.exe', 'firefox/firefox'],
  },
  // WebKitGTK's driver, which starts the browser itself.
  webkit: { setting: 'LODE_WEBKIT', commands: ['WebKitWebDriver'], installs: [] },
  '7-zip': { setting: 'LODE_7ZIP', commands: ['7zz', '7z'], installs: ['7-Zip/7z.exe'] },
  zstd: { setting: 'LODE_ZSTD', commands: ['zstd', 'zstd.exe'], installs: [] },
};

const playwright = (): typeof import('@playwright/test') => createRequire(import.meta.url)('@playwright/test');

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Looks in the setting, then on PATH, in the usual install places, and among Playwright's downloads. */
export function findProgram(name: ProgramName, env = process.env): string | undefined {
  const { setting, commands, installs } = PROGRAMS[name];
  const chosen = env[setting];
  if (chosen && !isProgram(chosen)) throw new Error(`${setting} is set to ${chosen}, which is not a program.`);
  if (chosen) return chosen;

  const windowsFolders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
  const installFolders = ['/Applications', join(homedir(), 'Applications'), '/opt', ...windowsFolders];
  const within = (folders: (string | undefined)[], files: string[]) =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? [join(folder, file)] : [])));

  return [
    ...within(env.PATH?.split(delimiter) ?? [], commands),
    ...within(installFolders, installs),
    // Playwright's own Firefox is patched for Playwright, so only its Chromium counts.
    ...(name === 'chromium' ? [playwright().chromium.executablePath()] : []),
  ].find(isProgram);
}

export function requireProgram(name: ProgramName): string {
  const found = findProgram(name);
  if (found) return found;
  throw new Error(`No ${name} was found: install it, or set ${PROGRAMS[name].setting} to the path of its program.`);
}
