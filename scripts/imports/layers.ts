import { posix } from 'node:path';

const ENGINE = ['src/engine', 'src/pool', 'src/kernel'];
const PAGE = [...ENGINE, 'src/hub', 'src/workspace', 'src/library', 'src/platform/browser', 'src/platform'];
const NODE = [...ENGINE, 'src/platform/node', 'src/platform', 'node:'];

/** What each folder may import besides itself and packages. A file belongs to the deepest folder that holds it. */
const MAY_IMPORT: Record<string, string[]> = {
  'src/kernel': [],
  'src/pool': [],
  'src/hub': [],
  'src/platform': [],
  'src/engine': ['src/pool', 'src/kernel'],
  'src/workspace': ['src/hub', 'src/engine'],
  'src/platform/browser': ENGINE,
  'src/platform/node': [...ENGINE, 'node:'],
  'src/library': [...ENGINE, 'src/hub', 'src/platform/browser'],
  'src/api': ENGINE,
  'src/api/browser': [...ENGINE, 'src/api', 'src/platform/browser'],
  'src/api/node': [...NODE, 'src/api'],
  'src/ui': PAGE,
  'src/cli': [...NODE, 'package.json'],
  sw: ['src/library', 'src/platform'],
  // They reach Lode as any consumer does, through `lode-json`.
  examples: ['node:'],
};

const DEEPEST_FIRST = Object.keys(MAY_IMPORT).sort((a, b) => b.length - a.length);

const layerOf = (file: string) => DEEPEST_FIRST.find((folder) => file.startsWith(`${folder}/`));

export const isForTests = (file: string) => /\.test\.tsx?$|\/testing\//.test(file);

/** Why `file` must not import `specifier`, if it must not. Paths are from the project's root. */
export function objectionTo(file: string, specifier: string): string | undefined {
  const layer = layerOf(file);
  if (!layer) return 'it is in no layer';
  const isBuiltIn = specifier.startsWith('node:');
  if (!isBuiltIn && !specifier.startsWith('.')) return undefined;

  const imported = posix.join(posix.dirname(file), specifier);
  // A package's data file, where its `exports` give no way to it.
  if (imported.startsWith('node_modules/')) return undefined;
  if (isForTests(imported)) return 'that is for tests only';
  const target = isBuiltIn ? 'node:' : (layerOf(imported) ?? imported);
  return target === layer || MAY_IMPORT[layer]?.includes(target) ? undefined : `${layer} does not depend on ${target}`;
}
