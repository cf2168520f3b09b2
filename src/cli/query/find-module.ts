import { realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ModuleRequest } from '../../engine/jq/syntax/parse-program.ts';
import { QueryError } from '../../engine/query/shared/query-error.ts';
import { readWhole } from './variables.ts';

interface ModulePlaces {
  /** From `-L`. */
  readonly libraryPath?: readonly string[];
  readonly programFile?: string;
}

const DEFAULT_LIBRARY_PATH = ['~/.jq', '$ORIGIN/../lib/jq', '$ORIGIN/../lib'];

function checkName(name: string): void {
  const parts = name.split('/');
  let fault: string | undefined;
  if (/[\\\0]/.test(name)) fault = 'must be a relative path, written with /';
  else if (parts.includes('..')) fault = 'may not lead to a parent folder';
  else if (parts.some((part, position) => part === parts[position - 1])) fault = 'may not repeat a part';
  if (fault) throw new QueryError('syntax', `The module name ${JSON.stringify(name)} ${fault}.`);
}

function expand(folder: string, base: string): string {
  if (folder.startsWith('~/')) return join(homedir(), folder.slice(1));
  if (folder.startsWith('$ORIGIN/'))
    return join(dirname(fileURLToPath(import.meta.url)), folder.replace('$ORIGIN', ''));
  // In jq, "." is always the working folder, where "./" is that of the importer.
  return folder === '.' ? folder : resolve(base, folder);
}

/** Finds the file of an `import` or `include` where jq would. */
export async function findModule({ name, isData, search, from }: ModuleRequest, places: ModulePlaces) {
  checkName(name);
  const { libraryPath = DEFAULT_LIBRARY_PATH, programFile } = places;
  const importer = from ?? programFile;
  const folders = search
    ? search.map((folder) => expand(folder, importer ? dirname(importer) : '.'))
    : ['.', ...libraryPath].map((folder) => expand(folder, '.'));
  for (const folder of folders) {
    for (const stem of [name, `${name}/jq/main`, `${name}/${basename(name)}`]) {
      const path = join(folder, `${stem}.${isData ? 'json' : 'jq'}`);
      const stats = await stat(path).catch(() => undefined);
      if (stats?.isFile()) return { path: await realpath(path), text: (await readWhole(path)).toString() };
    }
  }
  return undefined;
}
