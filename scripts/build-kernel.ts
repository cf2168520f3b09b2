// Compiles each src/kernel/assembly/NAME.entry.ts to src/kernel/generated/NAME.ts, a module that holds the
// WebAssembly as base64. Being plain script, it loads in Node and through any bundler with no asset path to find.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const SOURCES = 'src/kernel/assembly';
const OUTPUT = 'src/kernel/generated';
const ENTRY_SUFFIX = '.entry.ts';
const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

/** Decorators on functions are not TypeScript, so the sources spell this one as a comment that Biome can parse. */
function readSource(path: string, folder: string): string | null {
  const file = resolve(folder, path);
  return existsSync(file) ? readFileSync(file, 'utf8').replaceAll(/^\/\/ @inline$/gm, '@inline') : null;
}

async function compile(entry: string): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...OPTIONS], {
    readFile: readSource,
    writeFile(_name, contents) {
      if (contents instanceof Uint8Array) binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${entry} does not compile.\n${stderr.toString()}`);
  return binary;
}

/** The entry and all that it imports, so that a change compiles only the modules that it is part of. */
function sourcesOf(entry: string): Map<string, string> {
  const sources = new Map([[entry, readFileSync(entry, 'utf8')]]);
  for (const [file, text] of sources) {
    for (const [, path = ''] of text.matchAll(/from '(\.[^']*)'/g)) {
      const imported = join(dirname(file), `${path}.ts`);
      if (!sources.has(imported)) sources.set(imported, readFileSync(imported, 'utf8'));
    }
  }
  return sources;
}

mkdirSync(OUTPUT, { recursive: true });
for (const file of readdirSync(SOURCES).filter((name) => name.endsWith(ENTRY_SUFFIX))) {
  const entry = join(SOURCES, file);
  const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
  for (const text of sourcesOf(entry).values()) hash.update(text);
  const header = `// Generated from sources with hash ${hash.digest('hex')}\n`;
  const target = join(OUTPUT, `${basename(file, ENTRY_SUFFIX)}.ts`);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) continue;
  const base64 = Buffer.from(await compile(entry)).toString('base64');
  writeFileSync(target, `${header}export const binary: string = '${base64}';\n`);
}
