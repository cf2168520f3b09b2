import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Paths are from the project's root. `to` is `node:` for any of Node's own modules. */
export interface Import {
  readonly from: string;
  readonly to: string;
  readonly isTypeOnly: boolean;
}

/** Static, bare and dynamic imports, and workers' scripts. Biome's formatting keeps them this regular. */
const IMPORT =
  /^(?:import|export)\b[^;'=]*?\bfrom '([^']+)'|^import '([^']+)'|\bimport\(\s*'([^']+)'|Worker\(\s*new URL\('([^']+)'/gm;

export const isForTests = (file: string) => /\.test\.tsx?$|\/testing\//.test(file);

/** Packages are left out. */
export function importsIn(from: string, source: string): Import[] {
  return [...source.matchAll(IMPORT)].flatMap(([statement, ...captures]) => {
    const specifier = captures.join('');
    const isTypeOnly = /^\w+ type /.test(statement);
    if (specifier.startsWith('node:')) return { from, to: 'node:', isTypeOnly };
    const path = posix.join(posix.dirname(from), specifier);
    if (!specifier.startsWith('.') || path.startsWith('node_modules/')) return [];
    // AssemblyScript names a file without its extension.
    return { from, to: posix.extname(path) ? path : `${path}.ts`, isTypeOnly };
  });
}

export function readImports(folders: readonly string[]): Import[] {
  return folders
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(
        (file) => `${folder}/${file.replaceAll('\\', '/')}`,
      ),
    )
    .filter((file) => /\.tsx?$/.test(file) && !isForTests(file) && !file.includes('node_modules'))
    .flatMap((file) => importsIn(file, readFileSync(file, 'utf8')));
}
