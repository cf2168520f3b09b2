import { InvalidArgumentError, Option } from 'commander';
import type { JsonDocument } from '../engine/document/json-document.ts';
import { type Path, pathOf, type Trail } from '../engine/document/node.ts';
import { formatPath, parsePath } from '../engine/document/path-syntax.ts';

export function pathOption(description: string): Option {
  return new Option('--path <path>', description).argParser((text) => {
    const path = parsePath(text);
    if (path) return path;
    throw new InvalidArgumentError('Write it as .data.items[3] or /data/items/3.');
  });
}

/** The trail of the node that `--path` names. */
export async function findPath(document: JsonDocument, path: Path = []): Promise<Trail> {
  const trail = await document.trailOf(path);
  if (trail.length === path.length) return trail;
  const parent = trail.length > 0 ? formatPath(pathOf(trail)) : 'The root';
  throw new Error(`${parent} has no ${formatPath(path.slice(trail.length, trail.length + 1))}. Check --path.`);
}
