// Reads the sizes out of the source, so that a new or a larger one is noticed without being exported.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { isForTests } from '../../scripts/imports/read-imports.ts';

const SOURCE = fileURLToPath(new URL('../../src', import.meta.url));
/** As in `const READ_BYTES = 2 ** 23;` or `batchBytes: 4 * MiB,`. */
const CONSTANT = /\b(\w+)(?:: \w+)?(?: =|:) ((?:[\d_ *<+()]|(?<=\d)e|[KMG]iB)+)[,;]/g;
const UNITS = { KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };

function constantsIn(file: string) {
  return [...readFileSync(join(SOURCE, file), 'utf8').matchAll(CONSTANT)]
    .filter(([, , expression]) => /^\(?(\d|[KMG]iB)/.test(expression))
    .map(([, name, expression]) => ({ file, name, value: runInNewContext(expression, { ...UNITS }) as number }));
}

export const CONSTANTS = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => /\.tsx?$/.test(file) && !isForTests(file) && !file.startsWith('kernel/generated/'))
  .flatMap(constantsIn);

/** The largest constant of that name. */
export function threshold(name: string): number {
  const values = CONSTANTS.filter((constant) => constant.name === name).map(({ value }) => value);
  if (values.length === 0) throw new Error(`The source has no ${name} any more. Name what replaced it.`);
  return Math.max(...values);
}
