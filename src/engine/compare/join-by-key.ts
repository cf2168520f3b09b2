// Matches records by their keys, or members by their names, in bounded memory: entries are spread over buckets by key,
// each bucket is matched alone, and the steps are spread again until they are in the order of the files.

import { formatCount } from '../../common/format.ts';
import type { Closable } from '../../common/ownership.ts';
import { mapInOrder } from '../../pool/map-in-order.ts';
import { LIMITS, LimitError } from '../document/limits.ts';
import { formatPath } from '../document/path-syntax.ts';
import type { Source } from '../source/source.ts';
import { alignInOrder } from './align-in-order.ts';
import { closeBuckets, openBuckets } from './buckets.ts';
import { type Both, both, type CompareJob, inParallel, SIDES, type Sided } from './job.ts';
import { KeyFlaws } from './key-flaws.ts';
import { listChildren } from './list-children.ts';
import { ENTRY_BYTES } from './shared/entries.ts';
import type { Hashing } from './shared/frame.ts';
import type { Steps } from './shared/steps.ts';
import type { Spread } from './worker/join-bucket.ts';

export type Matched =
  | { readonly steps: Steps; readonly carried?: Source }
  /** To be closed once the steps before it have been described. */
  | { readonly spent: Closable };

/** Of the work on the children. The three passes after it share the rest. */
const LISTING_SHARE = 0.55;

const unlessEmpty = (source: Source) => (source.size > 0 ? source : undefined);

export async function* joinByKey(
  job: CompareJob,
  containers: Both<Sided>,
  hashing: Omit<Hashing, 'seed'>,
): AsyncGenerator<Matched> {
  const { engine, documents, sizes } = job;
  const areMembers = containers.old.node.kind === 'object';
  const counts = both((side) => containers[side].node.childCount);
  const keyBuckets = Math.ceil((counts.old + counts.new + 1) / sizes.bucketEntries);
  const entries = both(() => openBuckets(job, keyBuckets));
  const listing = { ...hashing, bucketCount: keyBuckets, share: LISTING_SHARE, arePartnersKnown: areMembers };
  let [keyed, readBytes] = [0, 0];
  for (const side of SIDES) {
    for await (const listed of listChildren(job, containers[side], listing)) {
      keyed += listed.bytes.length / ENTRY_BYTES - listed.keyless;
      readBytes += listed.readBytes;
      await entries[side].add(listed);
    }
  }

  if (!areMembers && keyed === 0 && counts.old + counts.new > 0) {
    await closeBuckets(job, entries.old, entries.new);
    const { path } = containers.old;
    const records = path.length > 0 ? `No record in ${formatPath(path)}` : 'No record';
    job.notices.add(
      `${records} has the key ${job.key.map((part) => formatPath(part)).join(', ')}, so they were compared in order.`,
    );
    return yield* alignInOrder(job, containers, hashing.rule);
  }

  /** One of the later passes: `work` on each bucket that has something in it. */
  function overBuckets<Input, Result>(
    count: number,
    inputOf: (bucket: number) => Input | undefined,
    work: (input: Input, signal: AbortSignal) => Promise<Result>,
  ) {
    function* inputs() {
      for (let bucket = 0; bucket < count; bucket++) {
        const input = inputOf(bucket);
        if (input) yield input;
        job.advance((readBytes * (1 - LISTING_SHARE)) / 3 / count);
      }
    }
    return mapInOrder(inputs(), work, inParallel(job));
  }

  const bucketCount = Math.ceil(Math.max(readBytes / 2 / sizes.pageBytes, keyBuckets));
  const spread: Spread = { bucketCount, oldCount: counts.old, newCount: counts.new };
  const byNew = openBuckets(job, bucketCount);
  const entriesOf = { old: await entries.old.finish(), new: await entries.new.finish() };
  const flaws = new KeyFlaws();
  const joined = overBuckets(
    keyBuckets,
    (bucket) => both((side) => entriesOf[side](bucket)),
    async (sources, signal) => {
      if (sources.old.size + sources.new.size <= (LIMITS.recordsOfOneKey + 2 * sizes.bucketEntries) * ENTRY_BYTES)
        return engine.call('joinBucket', { ...sources, ...spread, areMembers }, { signal });
      const limit = formatCount(LIMITS.recordsOfOneKey);
      throw new LimitError(
        `More than ${limit} records have the same key. Choose a key that tells them apart, or none.`,
      );
    },
  );
  for await (const found of joined) {
    flaws.add(found.flaws);
    await byNew.add(found);
  }
  await closeBuckets(job, entries.old, entries.new);
  if (!areMembers) await flaws.report(job, containers);

  const byOld = openBuckets(job, 2 * bucketCount);
  const stepsOf = await byNew.finish();
  const carrying = { ...spread, source: documents.new.source, mostBytes: sizes.walkBytes };
  const carried = overBuckets(
    bucketCount,
    (bucket) => unlessEmpty(stepsOf(bucket)),
    (steps, signal) => engine.call('carryChildren', { ...carrying, steps }, { signal }),
  );
  for await (const bucketed of carried) await byOld.add(bucketed);
  await closeBuckets(job, byNew);

  const carriedOf = await byOld.finish();
  yield* overBuckets(
    byOld.count,
    (bucket) => unlessEmpty(carriedOf(bucket)),
    async (carried, signal) => ({ carried, steps: await engine.call('orderSteps', carried, { signal }) }),
  );
  yield { spent: { close: () => closeBuckets(job, byOld) } };
}
