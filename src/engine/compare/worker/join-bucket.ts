import { HASH, KEY } from '../../../kernel/assembly/fingerprint/codes.ts';
import type { CallContext } from '../../../pool/types.ts';
import { free } from '../../query/shared/spent-chunks.ts';
import { readWhole } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import { Entries } from '../shared/entries.ts';
import { countOf, fieldOf, has, INDEX, NEW, OLD, STEP_BYTES, stepAt, stepsOfBytes } from '../shared/steps.ts';
import { FLAWS_TOLD } from '../shared/types.ts';
import { NONE } from './align/fewest-edits.ts';
import { Numbering } from './align/numbering.ts';
import { layOutBuckets } from './lay-out-buckets.ts';
import { StepList } from './step-list.ts';

/** How steps are put back in the order of the files: each bucket takes a range of indexes. */
export interface Spread {
  readonly bucketCount: number;
  readonly oldCount: number;
  readonly newCount: number;
}

interface JoinRequest extends Spread {
  readonly old: Source;
  readonly new: Source;
  /** Of members, only the last of a name counts. Records all do. */
  readonly areMembers: boolean;
}

/** How many records have a flaw, and the indexes of the first few. */
export interface Flawed {
  count: number;
  readonly first: number[];
}

const readEntries = async (source: Source) => Entries.ofBytes(await readWhole(source));

/** One side's entries, chained by key in the order of the file. */
class Chains {
  readonly entries: Entries;
  readonly firsts: Int32Array;
  readonly nexts: Int32Array;

  constructor(entries: Entries, keys: Int32Array, keyCount: number) {
    this.entries = entries;
    this.firsts = new Int32Array(keyCount).fill(NONE);
    this.nexts = new Int32Array(entries.count);
    for (let entry = entries.count - 1; entry >= 0; entry--) {
      this.nexts[entry] = this.firsts[keys[entry] as number] as number;
      this.firsts[keys[entry] as number] = entry;
    }
  }

  all(key: number): number[] {
    const all: number[] = [];
    for (let entry = this.firsts[key] as number; entry !== NONE; entry = this.nexts[entry] as number) all.push(entry);
    return all;
  }

  flaws(keys: Int32Array) {
    const flaws: Record<'repeated' | 'missing', Flawed> = {
      repeated: { count: 0, first: [] },
      missing: { count: 0, first: [] },
    };
    for (let entry = 0; entry < this.entries.count; entry++) {
      const isMissing = !this.entries.hasKey(entry);
      if (!isMissing && this.firsts[keys[entry] as number] === entry) continue;
      const flawed = isMissing ? flaws.missing : flaws.repeated;
      if (flawed.count++ < FLAWS_TOLD) flawed.first.push(this.entries.index(entry));
    }
    return flaws;
  }
}

/** Pairs records that are equal, and gives those that are left. */
function pairEqual(a: Entries, olds: number[], b: Entries, news: number[], list: StepList): [number[], number[]] {
  const numbering = new Numbering(HASH, olds.length + news.length);
  const values = Int32Array.from(news, (y) => numbering.numberOf(b, y));
  const waiting = new Int32Array(olds.length + news.length).fill(NONE);
  const nexts = new Int32Array(news.length);
  for (let place = news.length - 1; place >= 0; place--) {
    nexts[place] = waiting[values[place] as number] as number;
    waiting[values[place] as number] = place;
  }
  const isTaken = new Uint8Array(news.length);
  const left = olds.filter((x) => {
    const value = numbering.numberOf(a, x);
    const place = waiting[value] as number;
    if (place === NONE) return true;
    waiting[value] = nexts[place] as number;
    isTaken[place] = 1;
    list.pair(x, news[place] as number);
    return false;
  });
  return [left, news.filter((_, place) => !isTaken[place])];
}

/** Matches the entries of one bucket by their keys, and spreads the steps by where their new children lie. */
export async function joinBucket(request: JoinRequest, context: CallContext) {
  const { areMembers, bucketCount, oldCount, newCount } = request;
  const [a, b] = [await readEntries(request.old), await readEntries(request.new)];
  const numbering = new Numbering(KEY, a.count + b.count);
  const [oldKeys, newKeys] = [numbering.numbersOf(a), numbering.numbersOf(b)];
  const [old, now] = [new Chains(a, oldKeys, numbering.count), new Chains(b, newKeys, numbering.count)];
  const list = new StepList(a, b);

  for (let key = 0; key < numbering.count; key++) {
    const [x, y] = [old.firsts[key] as number, now.firsts[key] as number];
    const isKey = x === NONE ? b.hasKey(y) : a.hasKey(x);
    if (isKey && old.nexts[x] === NONE && now.nexts[y] === NONE) {
      list.pair(x, y);
      continue;
    }
    let [olds, news] = [old.all(key), now.all(key)];
    if (areMembers) [olds, news] = [olds.slice(-1), news.slice(-1)];
    else if (x !== NONE && y !== NONE) [olds, news] = pairEqual(a, olds, b, news, list);
    const pairs = isKey ? Math.min(olds.length, news.length) : 0;
    for (let pair = 0; pair < pairs; pair++) list.pair(olds[pair] as number, news[pair] as number);
    for (const removed of olds.slice(pairs)) list.remove(removed);
    for (const added of news.slice(pairs)) list.add(added, oldCount);
  }

  const { steps } = list;
  const shareOf = (step: number) =>
    has(steps, step, NEW) ? fieldOf(steps, step, NEW + INDEX) / newCount : fieldOf(steps, step, OLD + INDEX) / oldCount;
  const buckets = new Uint32Array(countOf(steps)).map((_, step) => shareOf(step) * bucketCount);
  const { bytes, ends, offsets } = layOutBuckets(
    buckets,
    bucketCount,
    buckets.map(() => STEP_BYTES),
  );
  const sorted = stepsOfBytes(bytes);
  for (const [step, offset] of offsets.entries()) sorted.set(stepAt(steps, step), offset / 8);
  const flaws = { old: old.flaws(oldKeys), new: now.flaws(newKeys) };
  for (const { words } of [a, b]) free(words.buffer);
  free(steps.buffer);
  context.transfer(bytes.buffer);
  return { bytes, ends, flaws };
}
