import { OUTPUT } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { Compiled } from './compile/compile.ts';

const SAMPLE_RECORDS = 256;
const SAMPLE_BYTES = 2 ** 18;
const FIRST_KEY = /^\{"[^"\n]*/gm;

/** A guess, from the loaded batch's first records, at whether the objects that a program gives have keys in common. */
export function keysRepeat(kernel: QueryKernel, { fields, step }: Compiled): boolean {
  const { exports } = kernel;
  exports.beginPass(0, 0, true);
  exports.sampleBatch(fields, step, SAMPLE_RECORDS);
  const start = exports.bufferStart(OUTPUT);
  const keys = kernel.text(start, Math.min(exports.bufferEnd(OUTPUT), start + SAMPLE_BYTES)).match(FIRST_KEY) ?? [];
  return new Set(keys).size < keys.length;
}
