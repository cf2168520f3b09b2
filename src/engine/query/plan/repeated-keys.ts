import * as code from '../../../kernel/assembly/query/codes.ts';
import type { JsonDocument } from '../../document/json-document.ts';
import { IDENTITY } from '../../jq/shared/expression.ts';
import { freeIfSpent } from '../shared/spent-chunks.ts';
import type { Chunk, Job } from './job.ts';
import { childrenOf } from './records.ts';
import { scan } from './scan.ts';
import { sort } from './sort.ts';
import { Spool } from './spool.ts';
import { type Located, type Records, sortedBy } from './value.ts';

/** What has been found out of a document's objects, by their starts. */
const found = new WeakMap<JsonDocument, Map<number, boolean>>();

async function hasRepeatedHashes(job: Job, keys: Records): Promise<boolean> {
  const hashes = new Spool(job);
  try {
    for await (const { bytes } of scan<{ bytes: Chunk }>(job, keys, {
      steps: [],
      effects: [{ code: code.KEY_VALUE, of: IDENTITY }, { code: code.WRITE_HASH }],
      call: (request, signal) => job.engine.call('writeBatch', request, { signal }),
    })) {
      await hashes.write(bytes);
      freeIfSpent(bytes);
    }
    return await job.engine.call('hasRepeats', await hashes.finish(), { signal: job.signal });
  } finally {
    await hashes.close();
  }
}

async function countDistinct(job: Job, records: Records): Promise<number> {
  const options = { payload: code.PAYLOAD_NONE, form: code.AS_LINES, distinct: true };
  let distinct = 0;
  // With no payload, each distinct key comes out as one line feed.
  for await (const { bytes } of sort(job, { records, steps: [], order: sortedBy(IDENTITY) }, options))
    distinct += bytes.length;
  return distinct;
}

/** It may say so of an object that has none, though hardly ever. */
export async function hasRepeatedKeys(job: Job, object: Located): Promise<boolean> {
  const { document, node } = object;
  if (node.childCount < 2) return false;
  const known = found.get(document) ?? new Map<number, boolean>();
  const [unseen, keys] = [{ ...job, beginPass: () => () => {} }, childrenOf(object, code.VIEW_KEY)];
  const isRepeated =
    known.get(node.start) ??
    (node.childCount <= job.sizes.hashedKeys
      ? await hasRepeatedHashes(unseen, keys)
      : (await countDistinct(unseen, keys)) < node.childCount);
  found.set(document, known.set(node.start, isRepeated));
  return isRepeated;
}
