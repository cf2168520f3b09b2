import { KIND_ARRAY, KIND_OBJECT, OUTPUT } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/types.ts';
import { Assembler } from '../../query/worker/compile/assembler.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { type BatchInput, loadBatch } from '../../query/worker/load-batch.ts';
import { isField } from '../../table/shared/column-path.ts';
import type { ColumnPath } from '../../table/shared/types.ts';

export interface CellRequest extends Pick<BatchInput, 'source' | 'batch' | 'mayHaveBadBytes'> {
  readonly paths: readonly ColumnPath[];
}

/** Tells the kernel what to pick from each record, and gives the addresses of the record's fields and of the columns. */
function layOutColumns(kernel: QueryKernel, paths: readonly ColumnPath[]) {
  const record = new Assembler(kernel);
  // Each item of an array is picked from as if it were a record of its own.
  const items: Assembler[] = [];
  const places = paths.map((path) => {
    if (!isField(path)) return undefined;
    let assembler = record;
    let field = record.record;
    for (const step of path) {
      if (typeof step === 'number') assembler = items[step] ??= new Assembler(kernel);
      field = typeof step === 'number' ? assembler.record : field.child(step);
    }
    return { assembler, field };
  });
  const columns = places.flatMap((place) => {
    if (!place) return [0, 0];
    const { assembler, field } = place;
    const hasItems = field === record.record && items.length > 0;
    return [
      assembler.emitRead(field),
      (Number(field.children.size > 0) << KIND_OBJECT) | (Number(hasItems) << KIND_ARRAY),
    ];
  });
  kernel.exports.setItemFields(kernel.putIntegers(Array.from(items, (item) => item?.finish() ?? 0)), items.length);
  return { fields: record.finish(), columns: kernel.putIntegers(columns) };
}

/** Lends a kernel that holds the batch as a grid, with a column for each path. */
export function withCells<Result>(request: CellRequest, use: (kernel: QueryKernel) => Result): Promise<Result> {
  return withKernel(async (kernel) => {
    const { batch, paths } = request;
    const { fields, columns } = layOutColumns(kernel, paths);
    const { start } = await loadBatch(kernel, request);
    kernel.exports.beginPass(0, 0, false);
    kernel.exports.gatherCells(start, batch.count, batch.kind === 'object', fields, columns, paths.length);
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
