import { type Import, isForTests } from './read-imports.ts';

const ENGINE = ['src/engine', 'src/pool', 'src/kernel', 'src/common'];
const APP = [...ENGINE, 'src/hub', 'src/workspace', 'src/library'];
const VIEW = [...APP, 'src/app', 'src/ui/kit', 'src/platform', 'src/platform/browser'];
const NODE = [...ENGINE, 'src/platform/node', 'src/platform', 'node:'];

/** The folders of `src/ui` that draw one part of the page. */
const VIEWS =
  'app-update compare documents edit export inspector problems profile query save search settings table text tree validate welcome workspace'
    .split(' ')
    .map((name) => `src/ui/${name}`);

/** All that a view may run from below the app: constants, and functions that only put values into words and back. */
const PLAIN_HELPERS =
  /^src\/(engine\/(document\/|edit\/original|export\/formats|input\/shared\/(encodings|file-names)|profile\/describe|table\/(table-program|shared\/(column-|counts)))|library\/shared\/|platform\/app-version|workspace\/(state|workspace-file))/;

/** From the bottom. A feature imports only those on earlier rows. */
const ENGINE_LAYERS = [
  ['source'],
  ['document'],
  ['index'],
  ['tree'],
  ['input', 'jq'],
  ['query', 'search', 'profile', 'follow'],
  ['table'],
  ['export', 'edit'],
  ['text', 'patch', 'save'],
  ['compare', 'validate'],
];

/** What each folder may import besides itself and packages. A file belongs to the deepest folder that holds it. */
const MAY_IMPORT: Record<string, string[]> = {
  'src/common': [],
  'src/kernel': [],
  'src/platform': [],
  'src/pool': ['src/common'],
  'src/hub': ['src/common'],
  'src/engine': ENGINE,
  'src/workspace': ['src/hub', 'src/engine'],
  'src/platform/browser': ENGINE,
  'src/platform/node': [...ENGINE, 'node:'],
  'src/library': [...ENGINE, 'src/platform/browser'],
  'src/api': ENGINE,
  'src/api/browser': [...ENGINE, 'src/api', 'src/platform/browser'],
  'src/api/node': [...NODE, 'src/api'],
  'src/app': APP,
  'src/ui/kit': ['src/common'],
  ...Object.fromEntries(VIEWS.map((view) => [view, VIEW])),
  ...Object.fromEntries(['tree', 'table', 'search'].map((view) => [`src/ui/${view}`, [...VIEW, 'src/ui/edit']])),
  // A row's record, and JSON in a string, are shown as trees.
  'src/ui/inspector': [...VIEW, 'src/ui/edit', 'src/ui/tree'],
  'src/ui/layout': [...VIEW, ...VIEWS],
  'src/ui/browser': VIEW,
  'src/ui/styles': [],
  'src/ui': ['src/app', 'src/ui/browser', 'src/ui/layout', 'src/ui/styles'],
  'src/cli': [...NODE, 'package.json'],
  sw: ['src/library', 'src/platform'],
  // They reach Lode as any consumer does, through `lode-json`.
  examples: ['node:'],
};

const DEEPEST_FIRST = Object.keys(MAY_IMPORT).sort((a, b) => b.length - a.length);

const layerOf = (file: string) => DEEPEST_FIRST.find((folder) => file.startsWith(`${folder}/`));

/** Which thread runs a file of the engine, by its path. */
function threadOf(file: string): 'worker' | 'caller' | 'either' {
  if (/^src\/(engine\/(.*\/)?worker\/|platform\/\w+\/worker\.ts)/.test(file)) return 'worker';
  return /^src\/(common|kernel|pool|engine\/(source|document|.*\/shared))\//.test(file) ? 'either' : 'caller';
}

function threadObjection({ from, to, isTypeOnly }: Import): string | undefined {
  if (isTypeOnly || !to.startsWith('src/engine/') || [threadOf(from), 'either'].includes(threadOf(to)))
    return undefined;
  return `only the ${threadOf(to)} runs that`;
}

function engineObjection({ from, to }: Import): string | undefined {
  const [importer, imported] = [from, to].map((file) => /^src\/engine\/(?!worker\/)([^/]+)\//.exec(file)?.[1]);
  if (!importer || !to.startsWith('src/engine/') || importer === imported) return undefined;
  const heightOf = (feature = '') => ENGINE_LAYERS.findIndex((layer) => layer.includes(feature));
  const isBelow = heightOf(imported) >= 0 && heightOf(imported) < heightOf(importer);
  return isBelow ? undefined : `that is not below ${importer}`;
}

function viewObjection({ from, to, isTypeOnly }: Import): string | undefined {
  const isView = from.startsWith('src/ui/') && !from.startsWith('src/ui/browser/');
  const isFine = isTypeOnly || /^src\/(ui|app|common)\//.test(to) || PLAIN_HELPERS.test(to);
  return isView && !isFine ? 'a view reaches that only through the app' : undefined;
}

/** Why an import must not be made, if it must not. */
export function objectionTo(made: Import): string | undefined {
  const layer = layerOf(made.from);
  if (!layer) return 'it is in no layer';
  if (isForTests(made.to)) return 'that is for tests only';
  const target = layerOf(made.to) ?? made.to;
  const isAllowed = target === layer || MAY_IMPORT[layer]?.includes(target);
  if (!isAllowed) return `${layer} does not depend on ${target}`;
  return threadObjection(made) ?? engineObjection(made) ?? viewObjection(made);
}
