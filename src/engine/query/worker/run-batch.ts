import { HARD_RECORDS } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import { type BatchRequest, compileRequest } from './batch-request.ts';
import type { Outcome } from './evaluation.ts';
import { loadBatch } from './load-batch.ts';

/** Runs a program on a batch, with the evaluator's help where need be. The effects are left in the kernel's buffers. */
export async function runBatch(kernel: QueryKernel, request: BatchRequest): Promise<Outcome> {
  const { serial = 0, cellCount = 0, intermediate = false } = request;
  const { exports } = kernel;
  let compiled = await compileRequest(kernel, request);
  const { fields, step, share, answerStep } = compiled;
  const text = await loadBatch(kernel, request);
  if (share !== 'none') {
    exports.beginPass(serial, cellCount, intermediate);
    if (share === 'filter') exports.runBatch(fields, step);
    if (share === 'all' && !exports.tryBatch(fields, step)) compiled = { ...compiled, share: 'none' };
    else if (kernel.buffer(HARD_RECORDS).length === 0) return {};
  }

  const { answerRecords } = await import('./evaluate-records.ts');
  const { bytes, ...outcome } = await answerRecords({ kernel, request, compiled, text });
  const [answers] = kernel.putBytes(bytes);
  exports.beginPass(serial, cellCount, intermediate);
  exports.replayBatch(fields, compiled.share === 'all' ? step : 0, answers, answerStep);
  return outcome;
}
