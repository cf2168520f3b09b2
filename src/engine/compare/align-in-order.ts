// Matches the items of two arrays in order, a window at a time. Where the windows have little in common, samples of
// both arrays show where they meet again.
import { concatenated } from '../query/plan/lines.ts';
import { free } from '../query/shared/spent-chunks.ts';
import { awaitBoth, type Both, both, type CompareJob, SIDES, type Sided } from './job.ts';
import { listChildren } from './list-children.ts';
import { ENTRY_BYTES, Entries } from './shared/entries.ts';
import type { Rule } from './shared/rules.ts';
import type { Steps } from './shared/steps.ts';

/** The entries of an array that have been listed, and not yet aligned. */
class Queue {
  /** The index of the first item that has not been aligned. */
  from = 0;
  readonly #batches: ReturnType<typeof listChildren>;
  #bytes = new Uint8Array(0);
  #length = 0;

  constructor(batches: ReturnType<typeof listChildren>) {
    this.#batches = batches;
  }

  get #entries(): Entries {
    return Entries.ofBytes(this.#bytes.subarray(0, this.#length));
  }

  /** A copy of the entries before an index. */
  async peek(to: number): Promise<Uint8Array<ArrayBuffer>> {
    while (this.#length === 0 || this.#entries.index(this.#entries.count - 1) < to - 1) {
      const { value } = await this.#batches.next();
      if (!value) break;
      this.#append(value.bytes);
    }
    // An item that is ignored has no entry.
    const entries = this.#entries;
    let count = Math.min(entries.count, to - this.from);
    while (count > 0 && entries.index(count - 1) >= to) count--;
    return this.#bytes.slice(0, count * ENTRY_BYTES);
  }

  /** Drops the first of the entries that lie before an index. */
  drop(count: number, to: number): void {
    const entries = this.#entries;
    this.from = count < entries.count ? Math.min(to, entries.index(count)) : to;
    this.#bytes.copyWithin(0, count * ENTRY_BYTES, this.#length);
    this.#length -= count * ENTRY_BYTES;
  }

  async close(): Promise<void> {
    await this.#batches.return();
  }

  #append(bytes: Uint8Array<ArrayBuffer>): void {
    if (this.#length + bytes.length > this.#bytes.length) {
      const grown = new Uint8Array(2 * this.#length + bytes.length);
      grown.set(this.#bytes.subarray(0, this.#length));
      this.#bytes = grown;
    }
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
    free(bytes.buffer);
  }
}

async function findAnchors(job: CompareJob, arrays: Both<Sided>, rule: Rule | undefined) {
  const sampleEvery = Math.ceil(
    Math.max(arrays.old.node.childCount, arrays.new.node.childCount) / job.sizes.sampleItems,
  );
  const samples = await awaitBoth(async (side) => {
    const batches = [];
    for await (const { bytes } of listChildren(job, arrays[side], { rule, keyParts: 0, sampleEvery, share: 0 }))
      batches.push(bytes);
    return concatenated(batches);
  });
  return job.engine.call('findAnchors', samples, { signal: job.signal });
}

export async function* alignInOrder(
  job: CompareJob,
  arrays: Both<Sided>,
  rule: Rule | undefined,
): AsyncGenerator<{ steps: Steps }> {
  const { engine, signal, sizes } = job;
  const ends = both((side) => arrays[side].node.childCount);
  const arePartnersKnown = Math.min(ends.old, ends.new) === 0 || ends.old + ends.new === 2;
  const queues = both(
    (side) => new Queue(listChildren(job, arrays[side], { rule, keyParts: 0, share: 1, arePartnersKnown })),
  );
  let anchors: Both<Uint32Array> | undefined;
  let next = 0;

  /** Where the arrays are known to meet: as far on as the windows reach, or else at the nearest place beyond. */
  function meeting(): Both<number> {
    const known = anchors;
    const after = (anchor: number) => both((side) => (known?.[side][anchor] ?? ends[side] - 1) + 1);
    const count = known?.old.length ?? 0;
    while (next < count && SIDES.some((side) => after(next)[side] <= queues[side].from)) next++;
    while (next < count && SIDES.every((side) => after(next + 1)[side] - queues[side].from <= sizes.windowItems))
      next++;
    return after(next);
  }

  try {
    while (SIDES.some((side) => queues[side].from < ends[side])) {
      const limits = meeting();
      const tos = both((side) => Math.min(limits[side], queues[side].from + sizes.windowItems));
      const windows = await awaitBoth(async (side) => {
        const { from } = queues[side];
        return { from, bytes: await queues[side].peek(tos[side]), beyond: limits[side] - tos[side] };
      });
      const transfer = SIDES.map((side) => windows[side].bytes.buffer);
      const aligned = await engine.call('alignWindow', { ...windows, mayGiveUp: !anchors }, { signal, transfer });
      if (!aligned) {
        anchors = await findAnchors(job, arrays, rule);
        continue;
      }
      queues.old.drop(aligned.oldUsed, tos.old);
      queues.new.drop(aligned.newUsed, tos.new);
      yield aligned;
    }
  } finally {
    await awaitBoth((side) => queues[side].close());
  }
}
