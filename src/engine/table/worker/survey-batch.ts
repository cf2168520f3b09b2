import { OUTPUT, SURVEYED_INTS } from '../../../kernel/assembly/query/codes.ts';
import { markMaps } from '../../../kernel/mark-maps.ts';
import type { MapPath } from '../../document/find-maps.ts';
import { LIMITS } from '../../document/limits.ts';
import type { Batch } from '../../document/node.ts';
import { unescapeString, writtenText } from '../../document/strings.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { readInto } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';

export interface SurveyRequest {
  readonly source: Source;
  readonly batch: Batch;
  /** The batch holds children of one record, rather than records. */
  readonly isPartOfRecord: boolean;
  /** Each item of a record that is an array is a field. */
  readonly withItems: boolean;
  /** The objects not to look into. */
  readonly maps: readonly MapPath[];
}

/** `parent` is the position of an earlier field; `kinds` has a bit for each of the kernel's `KIND` codes. */
export type SurveyedField = [
  parent: number,
  step: string | number,
  kinds: number,
  count: number,
  filled: number,
  written?: string,
];

/** The fields in a batch, in the order in which they first appear, up to one past the limit. The first is the record. */
export function surveyBatch({
  source,
  batch,
  isPartOfRecord,
  withItems,
  maps,
}: SurveyRequest): Promise<SurveyedField[]> {
  return withKernel(async (kernel) => {
    const length = batch.end - batch.start;
    const start = kernel.allocateText(length);
    await readInto(source, batch.start, kernel.bytes(start, start + length));
    const most = LIMITS.columns + 2;
    const hasKeys = batch.kind === 'object';
    markMaps(kernel.exports, maps, (key) => kernel.putText(key));
    if (isPartOfRecord) kernel.exports.surveyPartOfRecord(start, batch.count, hasKeys, batch.firstIndex, most);
    else kernel.exports.surveyRecords(start, batch.count, hasKeys, withItems, most);

    const { buffer, byteOffset, byteLength } = kernel.buffer(OUTPUT);
    const integers = new Uint32Array(buffer, byteOffset, byteLength / 4);
    return Array.from({ length: integers.length / SURVEYED_INTS }, (_, position): SurveyedField => {
      const field = integers.subarray(position * SURVEYED_INTS);
      const [keyStart = 0, keyEnd = 0, parentAddress = 0, kinds = 0, count = 0, filled = 0] = field;
      const parent = position === 0 ? 0 : (parentAddress - byteOffset) / (4 * SURVEYED_INTS);
      if (keyStart === 0) return [parent, keyEnd, kinds, count, filled];
      const key = kernel.text(keyStart, keyEnd);
      return [parent, unescapeString(key), kinds, count, filled, writtenText(key)];
    });
  });
}
