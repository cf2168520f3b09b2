import { GROUP_BYTES, GROUPS, LISTED_INTS, OUTPUT, TERMS } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/index.ts';
import type { BatchRequest } from '../../query/worker/batch-request.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { runBatch } from '../../query/worker/run-batch.ts';
import { plainJson } from '../shared/plain-json.ts';

interface EncodeRequest extends BatchRequest {
  /** How many of the effects write codes. Their operands number them. */
  readonly fieldCount: number;
  readonly mostValues: number;
}

/** For each record, the place of its value among `values`. */
export interface CodedField {
  readonly values: readonly string[];
  readonly codes: Uint16Array<ArrayBuffer>;
}

function integersIn(kernel: QueryKernel, number: number): Uint32Array {
  const { buffer, byteOffset, length } = kernel.buffer(number);
  return new Uint32Array(buffer, byteOffset, length / Uint32Array.BYTES_PER_ELEMENT);
}

/** Undefined for a field that has too many different values. */
function codedFields(kernel: QueryKernel, { fieldCount, mostValues }: EncodeRequest): (CodedField | undefined)[] {
  const listed = integersIn(kernel, GROUPS);
  const written = integersIn(kernel, OUTPUT);
  const origin = kernel.exports.bufferStart(GROUP_BYTES);
  const part = (entry: number, at: number) => listed[LISTED_INTS * entry + at] ?? 0;
  // Where all is ASCII, one decoding serves every value.
  const text = kernel.text(origin, kernel.exports.bufferEnd(GROUP_BYTES));
  const isAscii = text.length === kernel.buffer(GROUP_BYTES).length;
  const textOf = (start: number, end: number) =>
    isAscii ? text.slice(start, end) : kernel.text(origin + start, origin + end);
  const entriesOf = Array.from({ length: fieldCount }, (): number[] => []);
  const places = new Uint16Array(listed.length / LISTED_INTS).map(
    (_, entry) => (entriesOf[part(entry, 1)]?.push(entry) ?? 0) - 1,
  );

  return entriesOf.map((entries, field) => {
    if (entries.length > mostValues) return undefined;
    const codes = new Uint16Array(written.length / fieldCount);
    for (let at = 0; at < codes.length; at++) codes[at] = places[written[at * fieldCount + field] ?? 0] ?? 0;
    const values = entries.map((entry) => plainJson(textOf(part(entry, 2), part(entry, 3))));
    return { values, codes };
  });
}

/** Some fields of each record as numbers: codes for their values, and one instant, which is NaN where there is none. */
export function encodeBatch(request: EncodeRequest, context: CallContext) {
  return withKernel(async (kernel) => {
    const outcome = await runBatch(kernel, request);
    const instants = new Float64Array(kernel.buffer(TERMS).slice().buffer);
    const fields = codedFields(kernel, request);
    for (const array of [instants, ...fields.map((field) => field?.codes)]) if (array) context.transfer(array.buffer);
    return { ...outcome, instants, fields };
  });
}
