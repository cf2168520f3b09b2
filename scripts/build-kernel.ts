// Compiles each src/kernel/assembly/NAME.entry.ts to src/kernel/generated/NAME.ts, a module that holds the
// WebAssembly as base64. Being plain script, it loads in Node and through any bundler with no asset path to find.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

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

const files = readdirSync(SOURCES, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
for (const file of files.sort()) hash.update(readFileSync(join(SOURCES, file)));
const header = `// Generated from sources with hash ${hash.digest('hex')}\n`;

mkdirSync(OUTPUT, { recursive: true });
for (const entry of files.filter((file) => file.endsWith(ENTRY_SUFFIX))) {
  const target = join(OUTPUT, `${basename(entry, ENTRY_SUFFIX)}.ts`);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) continue;
  const base64 = Buffer.from(await compile(join(SOURCES, entry))).toString('base64');
  writeFileSync(target, `${header}export const binary: string = '${base64}';\n`);
}
