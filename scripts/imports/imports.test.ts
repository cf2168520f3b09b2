import { expect, test } from 'vitest';
import { findCycles } from './cycles.ts';
import { objectionTo } from './layers.ts';
import { importsIn, readImports } from './read-imports.ts';

const imports = readImports(['src', 'sw', 'examples']);

test('each folder imports only what it may', () => {
  const objections = imports.flatMap((made) =>
    objectionTo(made) ? `${made.from} imports ${made.to}, but ${objectionTo(made)}` : [],
  );
  expect(imports.map(({ from }) => from)).toContain('src/pool/index.ts');
  expect(objections).toEqual([]);
});

test('no files and no folders import each other', () => {
  expect(findCycles(imports)).toEqual([]);
});

test.each([
  ['src/pool/a.ts', 'src/engine/engine.ts', 'src/pool does not depend on src/engine'],
  ['src/engine/a.ts', 'node:', 'src/engine does not depend on node:'],
  ['src/ui/tree/a.ts', 'src/platform/node/files.ts', 'src/ui/tree does not depend on src/platform/node'],
  ['src/ui/table/a.ts', 'src/ui/tree/b.ts', 'src/ui/table does not depend on src/ui/tree'],
  ['src/ui/table/a.ts', 'src/ui/layout/b.ts', 'src/ui/table does not depend on src/ui/layout'],
  ['src/ui/new/a.ts', 'src/ui/tree/b.ts', 'src/ui does not depend on src/ui/tree'],
  ['src/app/a.ts', 'src/ui/kit/b.ts', 'src/app does not depend on src/ui/kit'],
  ['examples/ssr/a.ts', 'src/pool/index.ts', 'examples does not depend on src/pool'],
  ['src/engine/a.ts', 'src/engine/testing/reference.ts', 'that is for tests only'],
  ['src/new/a.ts', 'src/new/b.ts', 'it is in no layer'],
  ['src/engine/search/a.ts', 'src/engine/export/b.ts', 'that is not below search'],
  ['src/engine/search/a.ts', 'src/engine/query/b.ts', 'that is not below search'],
  ['src/engine/tree/a.ts', 'src/engine/engine.ts', 'that is not below tree'],
  ['src/ui/tree/a.ts', 'src/engine/input/open-document.ts', 'a view reaches that only through the app'],
  ['src/app/a.ts', 'src/engine/table/worker/b.ts', 'only the worker runs that'],
  ['src/engine/export/worker/a.ts', 'src/engine/table/b.ts', 'only the caller runs that'],
  ['src/engine/table/shared/a.ts', 'src/engine/query/worker/b.ts', 'only the worker runs that'],
])('objects when %s imports %s', (from, to, objection) => {
  expect(objectionTo({ from, to, isTypeOnly: false })).toBe(objection);
});

test.each([
  ['files', 'a/1 a/2, a/2 a/3, a/3 a/1', ['a/1 → a/2 → a/3 → a/1']],
  ['folders', 'a/b/1 a/c/1, a/c/2 a/b/2', ['a/b → a/c → a/b']],
  ['folders, by files far inside them', 'a/b/x/1 a/c/1, a/c/y/2 a/b/z/2', ['a/b → a/c → a/b']],
  ['a folder and one inside it', 'a/1 a/b/1, a/b/2 a/2', ['a/* → a/b → a/*']],
  ['nothing where two ways only meet', 'a/1 b/1, a/1 c/1, b/1 d/1, c/1 d/1, d/1 d/2', []],
])('finds a cycle of %s', (_, arrows, cycles) => {
  const made = arrows.split(', ').map((arrow) => arrow.split(' '));
  expect(findCycles(made.map(([from, to]) => ({ from, to })))).toEqual(cycles);
});

test('finds every form of import', () => {
  const source = [
    "import type {\n  A,\n} from './a.ts';",
    "export * from '../b.ts';",
    "import './c.css';",
    "const d = () => import('./d.ts');",
    "new SharedWorker(new URL('./e.ts', import.meta.url));",
    "import { type F, f } from './f';",
    "import { g } from 'node:fs';",
    "import { h } from 'package';",
    "export const words = `far from 'here'`;",
  ].join('\n');
  const found = importsIn('x/y.ts', source);
  expect(found.map(({ to }) => to)).toEqual(['x/a.ts', 'b.ts', 'x/c.css', 'x/d.ts', 'x/e.ts', 'x/f.ts', 'node:']);
  expect(found.filter(({ isTypeOnly }) => isTypeOnly)).toEqual([found[0]]);
});
