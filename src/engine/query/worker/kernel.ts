import { QueryKernel } from '../../../kernel/query-kernel.ts';
import { formatNumber, markComputed, parseNumber } from '../../jq/shared/numbers.ts';

/** WebAssembly memory never shrinks, so a kernel that a large value has swollen past this is let go. */
const MOST_KEPT_BYTES = 64 * 2 ** 20;

let kept: QueryKernel | undefined;

/** Lends this worker's kernel, with its memory cleared. */
export async function withKernel<Result>(use: (kernel: QueryKernel) => Promise<Result>): Promise<Result> {
  const kernel = kept ?? new QueryKernel({ parseNumber, formatNumber, markComputed });
  kept = undefined;
  kernel.beginTask();
  const result = await use(kernel);
  if (kernel.exports.memory.buffer.byteLength <= MOST_KEPT_BYTES) kept = kernel;
  return result;
}
