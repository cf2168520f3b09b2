import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isForTests, objectionTo } from './layers.ts';
import { specifiersIn } from './specifiers.ts';

test('imports point one way', () => {
  const files = readdirSync('.')
    .filter((folder) => ['src', 'sw', 'examples'].includes(folder))
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file.replaceAll('\\', '/')}`),
    )
    .filter((file) => /\.tsx?$/.test(file) && !isForTests(file) && !file.includes('node_modules'));
  const objections = files.flatMap((file) =>
    specifiersIn(readFileSync(file, 'utf8')).flatMap((specifier) => {
      const objection = objectionTo(file, specifier);
      return objection ? `${file} imports ${specifier}, but ${objection}` : [];
    }),
  );
  expect(files).toContain('src/pool/index.ts');
  expect(objections).toEqual([]);
});

test.each([
  ['src/pool/a.ts', '../engine/index.ts', 'src/pool does not depend on src/engine'],
  ['src/engine/a.ts', 'node:fs', 'src/engine does not depend on node:'],
  ['src/ui/a.ts', '../platform/node/files.ts', 'src/ui does not depend on src/platform/node'],
  ['examples/ssr/a.ts', '../../src/pool/index.ts', 'examples does not depend on src/pool'],
  ['src/engine/a.ts', './testing/reference.ts', 'that is for tests only'],
  ['src/new/a.ts', './b.ts', 'it is in no layer'],
])('objects when %s imports %s', (file, specifier, objection) => {
  expect(objectionTo(file, specifier)).toBe(objection);
});

test('finds every form of import', () => {
  const source = [
    "import type {\n  A,\n} from './a.ts';",
    "export * from './b.ts';",
    "import './c.css';",
    "const d = () => import('./d.ts');",
    "new SharedWorker(new URL('./e.ts', import.meta.url));",
    "export const words = `far from 'here'`;",
  ].join('\n');
  expect(specifiersIn(source)).toEqual(['./a.ts', './b.ts', './c.css', './d.ts', './e.ts']);
});
