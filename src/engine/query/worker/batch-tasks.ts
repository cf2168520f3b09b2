import { GROUP_BYTES, GROUPS, OUTPUT, TERM_CELLS, TERMS } from '../../../kernel/assembly/query/codes.ts';
import type { CallContext } from '../../../pool/index.ts';
import type { BatchRequest } from './batch-request.ts';
import { withKernel } from './kernel.ts';
import type { Bytes } from './line-sink.ts';
import { runBatch } from './run-batch.ts';
import * as sorting from './sorting.ts';
import { type LinesRequest, writeLines } from './write-lines.ts';

export { hasRepeats } from './has-repeats.ts';
export { planMerge } from './sorting.ts';

function moved<Result extends { bytes: Uint8Array<ArrayBuffer> }>(result: Result, context: CallContext): Result {
  context.transfer(result.bytes.buffer);
  return result;
}

export function writeBatch(request: BatchRequest, context: CallContext) {
  return withKernel(async (kernel) => {
    const outcome = await runBatch(kernel, request);
    return moved({ ...outcome, bytes: kernel.buffer(OUTPUT).slice() }, context);
  });
}

export function groupBatch(request: BatchRequest, context: CallContext) {
  return withKernel(async (kernel) => {
    const outcome = await runBatch(kernel, request);
    const take = (buffer: number) => {
      const copy = kernel.buffer(buffer).slice().buffer;
      context.transfer(copy);
      return copy;
    };
    return {
      ...outcome,
      groups: new Uint32Array(take(GROUPS)),
      bytes: new Uint8Array(take(GROUP_BYTES)),
      termCells: new Uint32Array(take(TERM_CELLS)),
      terms: new Float64Array(take(TERMS)),
      unsummedKinds: kernel.exports.unsummedKinds.value,
    };
  });
}

export function sortBatch(request: Parameters<typeof sorting.sortBatch>[1], context: CallContext) {
  return withKernel(async (kernel) => moved(await sorting.sortBatch(kernel, request), context));
}

export function mergePartition(request: sorting.MergeRequest, context: CallContext) {
  return withKernel(async (kernel) => moved(await sorting.mergePartition(kernel, request), context));
}

export function linesOfBatch(request: LinesRequest, context: CallContext<Bytes>) {
  return withKernel(async (kernel) => moved(await writeLines(kernel, request, context), context));
}
