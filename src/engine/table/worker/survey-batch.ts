import { OUTPUT, SURVEYED_INTS } from '../../../kernel/assembly/query/codes.ts';
import { LIMITS } from '../../document/limits.ts';
import type { Batch } from '../../document/node.ts';
import { unescapeString } from '../../document/strings.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { readInto } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';

export interface SurveyRequest {
  readonly source: Source;
  readonly batch: Batch;
  /** The batch holds members of one record, rather than records. */
  readonly isPartOfRecord: boolean;
}

/** `parent` is the position of an earlier field; `kinds` has a bit for each of the kernel's `KIND` codes. */
export type SurveyedField = [parent: number, key: string, kinds: number];

/** The fields in a batch, in the order in which they first appear, up to one past the limit. The first is the record. */
export function surveyBatch({ source, batch, isPartOfRecord }: SurveyRequest): Promise<SurveyedField[]> {
  return withKernel(async (kernel) => {
    const length = batch.end - batch.start;
    const start = kernel.allocateText(length);
    await readInto(source, batch.start, kernel.bytes(start, start + length));
    const most = LIMITS.columns + 2;
    if (isPartOfRecord) kernel.exports.surveyPartOfRecord(start, batch.count, most);
    else kernel.exports.surveyRecords(start, batch.count, batch.kind === 'object', most);

    const { buffer, byteOffset, byteLength } = kernel.buffer(OUTPUT);
    const integers = new Uint32Array(buffer, byteOffset, byteLength / 4);
    return Array.from({ length: integers.length / SURVEYED_INTS }, (_, position): SurveyedField => {
      const [keyStart = 0, keyEnd = 0, parent = 0, kinds = 0] = integers.subarray(position * SURVEYED_INTS);
      if (position === 0) return [0, '', kinds];
      return [(parent - byteOffset) / (4 * SURVEYED_INTS), unescapeString(kernel.text(keyStart, keyEnd)), kinds];
    });
  });
}
