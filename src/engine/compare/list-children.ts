import { formatCount } from '../../common/format.ts';
import { mapInOrder } from '../../pool/map-in-order.ts';
import { LIMITS, LimitError, mebibytes } from '../document/limits.ts';
import { type Batch, isContainer, type JsonNode, type Path } from '../document/node.ts';
import { formatPath } from '../document/path-syntax.ts';
import { sizeOf } from '../source/source.ts';
import { closeBuckets, openBuckets } from './buckets.ts';
import { type CompareJob, inParallel, type Sided } from './job.ts';
import { hashKey, readKeyParts } from './record-key.ts';
import type { Hashing } from './shared/frame.ts';
import { childRule, type Rule } from './shared/rules.ts';
import type { Totals } from './worker/hash-values.ts';
import type { ListRequest } from './worker/list-entries.ts';

export interface Listing extends Omit<Hashing, 'seed'>, Pick<ListRequest, 'sampleEvery' | 'bucketCount'> {
  /** How much of the work on the children this is. */
  readonly share: number;
  /** Children find their partners without their hashes, so a large one is not read. */
  readonly arePartnersKnown?: boolean;
}

export function refuseIfTooLong(node: JsonNode, path: Path): void {
  if (sizeOf(node) <= LIMITS.valueBytes) return;
  const limit = mebibytes(LIMITS.valueBytes);
  throw new LimitError(
    `The string at ${formatPath(path)} takes ${mebibytes(sizeOf(node))}. Lode compares strings of up to ${limit}.`,
  );
}

async function addUp(job: CompareJob, container: Sided, rule: Rule | undefined): Promise<Totals> {
  const { kind, childCount } = container.node;
  const members = openBuckets(job, kind === 'object' ? Math.ceil(childCount / job.sizes.bucketEntries) : 0);
  let [sum, weakSum, sketch] = [0n, 0n, 0n];
  for await (const listed of listChildren(job, container, {
    rule,
    keyParts: 0,
    bucketCount: members.count,
    share: 0,
  })) {
    const [moreSum = 0n, moreWeakSum = 0n, moreSketch = 0n] = listed.totals;
    [sum, weakSum, sketch] = [sum + moreSum, weakSum + moreWeakSum, sketch ^ moreSketch];
    await members.add(listed);
  }
  const membersOf = await members.finish();
  const sumOverridden = (bucket: number, signal: AbortSignal) =>
    job.engine.call('sumOverridden', membersOf(bucket), { signal });
  for await (const share of mapInOrder(Array(members.count).keys(), sumOverridden, inParallel(job))) sum -= share;
  await closeBuckets(job, members);
  return BigUint64Array.of(sum, weakSum, sketch);
}

/** They are kept, as the large containers inside one that differs are listed again. */
async function totalsOf(job: CompareJob, container: Sided, rule: Rule | undefined): Promise<Totals> {
  const known = job.totals[container.side];
  const totals = known.get(container.node.start) ?? (await addUp(job, container, rule));
  known.set(container.node.start, totals);
  return totals;
}

/** Leaves the batch's last child out if it is a large container. No other child can be large. */
async function withoutLarge(job: CompareJob, parent: Sided, batch: Batch, listing: Listing, mostBytes: number) {
  const { side, node } = parent;
  const lastIndex = batch.firstIndex + batch.count - 1;
  const [last] = sizeOf(batch) > mostBytes ? await job.documents[side].children(node, lastIndex, 1, job) : [];
  if (!last) return { batch };
  const step = last.key ?? last.index;
  const path = [...parent.path, step];
  if (!isContainer(last.kind)) refuseIfTooLong(last, path);
  if (!isContainer(last.kind) || sizeOf(last) <= mostBytes) return { batch: { ...batch, end: last.end } };

  const rule = childRule(listing.rule, step);
  const needsHash = !listing.arePartnersKnown && !rule?.isIgnored;
  const totals = needsHash ? await totalsOf(job, { side, node: last, path }, rule) : undefined;
  const key = listing.keyParts > 0 ? await hashKey(job, await readKeyParts(job, side, path)) : undefined;
  return { batch: { ...batch, end: last.start }, large: { isObject: last.kind === 'object', totals, key } };
}

/** The entries of a container's children, batch by batch. */
export function listChildren(job: CompareJob, parent: Sided, listing: Listing) {
  const { engine, seed, sizes } = job;
  const { node } = parent;
  if (node.childCount > LIMITS.comparedChildren) {
    throw new LimitError(
      `${formatPath(parent.path)} has over ${formatCount(LIMITS.comparedChildren)} children, which is too many to compare.`,
    );
  }
  const document = job.documents[parent.side];
  // Else a deep chain of containers that are just small enough would be hashed once for each level.
  const mostBytes = sizeOf(node) > sizes.hashBytes ? sizes.hashBytes : sizes.walkBytes;
  const batchBytes = Math.min(
    mostBytes,
    sizes.batchBytes,
    (sizes.batchEntries * sizeOf(node)) / (node.childCount || 1),
  );
  const { share, ...how } = listing;

  async function* parts() {
    for (const batch of document.batches(node, batchBytes)) yield withoutLarge(job, parent, batch, listing, mostBytes);
  }

  return mapInOrder(
    parts(),
    async (part, signal) => {
      const listed = await engine.call('listEntries', { ...how, ...part, seed, source: document.source }, { signal });
      job.advance(share * sizeOf(part.batch));
      return { ...listed, readBytes: sizeOf(part.batch) };
    },
    inParallel(job),
  );
}
