import { OUTPUT } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/types.ts';
import { Assembler } from '../../query/worker/compile/assembler.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { type BatchInput, loadBatch } from '../../query/worker/load-batch.ts';
import type { FieldPath } from '../../table/shared/types.ts';

export interface CellRequest extends Pick<BatchInput, 'source' | 'batch' | 'mayHaveBadBytes'> {
  readonly paths: readonly FieldPath[];
}

/** Lends a kernel that holds the batch as a grid, with a column for each path. */
export function withCells<Result>(request: CellRequest, use: (kernel: QueryKernel) => Result): Promise<Result> {
  return withKernel(async (kernel) => {
    const assembler = new Assembler(kernel);
    const fields = request.paths.map((path) => path.reduce((field, key) => field.child(key), assembler.record));
    const columns = kernel.putIntegers(fields.flatMap((field) => [assembler.emitRead(field), field.children.size]));
    const record = assembler.finish();
    const { start } = await loadBatch(kernel, request);
    kernel.exports.beginPass(0, 0, false);
    kernel.exports.gatherCells(start, request.batch.count, record, columns, fields.length);
    return use(kernel);
  });
}

export function writeDelimited(
  request: CellRequest & { delimiter: number; formulaGuard: boolean },
  context: CallContext,
) {
  return withCells(request, (kernel) => {
    kernel.exports.writeDelimited(request.delimiter, request.formulaGuard);
    const bytes = kernel.buffer(OUTPUT).slice();
    context.transfer(bytes.buffer);
    return bytes;
  });
}
