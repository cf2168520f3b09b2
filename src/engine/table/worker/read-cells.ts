import { OUTPUT, VIEW_VALUE, WRITE_CELL } from '../../../kernel/assembly/query/codes.ts';
import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import { type Expression, index, literal, pipe } from '../../jq/shared/expression.ts';
import { compile } from '../../query/worker/compile/compile.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { CELL_BYTES, cellOf } from '../shared/cell.ts';
import type { Cell, FieldPath } from '../shared/types.ts';

export interface CellsRequest {
  readonly source: Source;
  /** Records in the order of their places, and so close together that they are read at once. */
  readonly records: readonly Span[];
  readonly paths: readonly FieldPath[];
}

const valueAt = (path: FieldPath): Expression => ({
  type: 'try',
  body: pipe(...path.map(index)),
  handler: literal(null),
});

/** The records as JSON Lines, save that each may hold line feeds of its own. */
async function readRecords({ source, records }: CellsRequest): Promise<Uint8Array> {
  const origin = records[0]?.start ?? 0;
  const bytes = await readSpan(source, { start: origin, end: records.at(-1)?.end ?? 0 });
  const joined = new Uint8Array(bytes.length + records.length).fill(LINE_FEED);
  let filled = 0;
  for (const { start, end } of records) {
    joined.set(bytes.subarray(start - origin, end - origin), filled);
    filled += end - start + 1;
  }
  return joined.subarray(0, filled);
}

/** For each record, a cell for each path. */
export async function readCells(request: CellsRequest): Promise<(Cell | undefined)[][]> {
  const { records, paths } = request;
  const json = await readRecords(request);
  const lines = await withKernel(async (kernel) => {
    const { exports } = kernel;
    const { fields, step } = compile(
      kernel,
      [],
      paths.map((path) => ({ code: WRITE_CELL, operand: CELL_BYTES, of: valueAt(path) })),
    );
    const [start] = kernel.putBytes(json);
    exports.setBatch(start, false, VIEW_VALUE, 0, 0, records.length);
    exports.beginPass(0, 0, true);
    exports.runBatch(fields, step);
    return kernel.text(exports.bufferStart(OUTPUT), exports.bufferEnd(OUTPUT)).split('\n');
  });
  const cells = lines.map((line) => (line === '' ? undefined : cellOf(line.replace('\t', ''), line.endsWith('\t'))));
  return records.map((_, row) => cells.slice(row * paths.length, (row + 1) * paths.length));
}
