import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { noEntryImports } from './no-entry-imports.ts';

function buildWithLazyChunk(lazy) {
  const root = mkdtempSync(join(tmpdir(), 'lode-chunks-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = {
    'entry.js': "import { calls } from './shared.js'; calls.push(import('./lazy.js'));",
    'shared.js': 'export const calls = [];',
    'lazy.js': lazy,
  };
  for (const [name, code] of Object.entries(files)) writeFileSync(join(root, name), code);
  return build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [noEntryImports()],
    build: { write: false, rolldownOptions: { input: join(root, 'entry.js') } },
  });
}

test('a lazy chunk that shares a module with its entry fails the build', async () => {
  await expect(buildWithLazyChunk("import { calls } from './shared.js'; console.log(calls);")).rejects.toThrow(
    /lazy-.*\.js imports .*entry-.*\.js/,
  );
});

test('one that stands alone does not', async () => {
  expect((await buildWithLazyChunk('console.log(1);')).output).toHaveLength(2);
});
