import type { Owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import { DEFAULT_TUNING } from '../../engine/index/shared/tuning.ts';
import { openDocument } from '../../engine/input/open-document.ts';
import { blobSource } from '../../engine/source/source.ts';

const RECORD = '{"id":1234,"name":"Gold pan é","price":-15.9,"tags":["a\\n",null,true],"size":{"cm":30}},\n';
const RECORDS_A_BLOCK = 1000;
/** Enough that the browser finds a kernel worth optimising. */
const BLOCKS = 20;
/** Small parts, so that every worker gets some. */
export const WARM_UP_PART_BYTES = 2 ** 17;

/** One block, many times over: encoding all of the text would be a long task. */
function warmUpBlob(): Blob {
  const block = new Blob([RECORD.repeat(RECORDS_A_BLOCK)]);
  return new Blob(['[', ...Array.from({ length: BLOCKS }, () => block), '0]']);
}

/** The first run of any code is slow, as it has to be compiled. Work on this document pays for that in advance. */
export function openWarmUpDocument(engine: Engine, signal?: AbortSignal): Promise<Owned<JsonDocument>> {
  const tuning = { ...DEFAULT_TUNING, rangeBytes: WARM_UP_PART_BYTES, blobRunBytes: 2 * WARM_UP_PART_BYTES };
  return openDocument(engine, blobSource(warmUpBlob()), { signal, tuning });
}
