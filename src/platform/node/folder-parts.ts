import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LIMITS, LimitError } from '../../engine/document/limits.ts';
import { isClutter } from '../../engine/input/shared/file-names.ts';
import type { Part, Parts } from '../../engine/input/shared/wrapping.ts';
import { joinSources } from '../../engine/source/source.ts';

/** Links are followed, but never into a folder that has been seen. A hidden folder, such as `.git`, is one file. */
function* walk(path: string, name: string, seen: Set<string>): Generator<Part> {
  const nothing = { name, source: joinSources([]) };
  try {
    const stats = statSync(path);
    if (stats.isFile()) return yield { name, source: { kind: 'file', path, size: stats.size } };
    const real = realpathSync(path);
    if (!stats.isDirectory() || seen.has(real) || isClutter(`${name}/`)) return yield nothing;
    seen.add(real);
    for (const child of readdirSync(path)) yield* walk(join(path, child), name ? `${name}/${child}` : child, seen);
  } catch (error) {
    if (!name) throw error;
    yield { ...nothing, obstacle: `cannot be read (${(error as NodeJS.ErrnoException).code})` };
  }
}

/** The files in a folder and below it, by their paths from there. */
export function folderParts(path: string): Parts {
  const parts: Part[] = [];
  for (const part of walk(resolve(path), '', new Set())) {
    if (parts.push(part) <= LIMITS.archiveFiles) continue;
    throw new LimitError(`This folder holds more than the limit of ${LIMITS.archiveFiles.toLocaleString('en')} files.`);
  }
  return { parts, packedBytes: parts.reduce((total, { source }) => total + source.size, 0) };
}
