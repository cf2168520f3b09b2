// Finds the repeated keys or items of a container that no worker can hold, by hashes that are sorted into buckets.
import { platformFiles } from '../../source/files.ts';
import { readSpan } from '../../source/read.ts';
import { bytesSource, type Source } from '../../source/source.ts';
import { BUCKETS, HASH_WORDS, type Hashes, type PieceRequest, type Repeats } from '../shared/requests.ts';
import { hash, hashValue } from './hash-value.ts';
import { loadPiece } from './load-piece.ts';
import { prepare } from './prepared-schema.ts';

async function stored(bytes: Uint8Array<ArrayBuffer>, folder?: string): Promise<Source> {
  if (folder === undefined) return bytesSource(bytes);
  const file = await platformFiles().createFile(folder);
  try {
    await file.write(bytes);
    return await file.finish();
  } catch (error) {
    await file.abandon();
    throw error;
  }
}

export async function hashChildren(request: PieceRequest & { readonly folder?: string }): Promise<Hashes> {
  const { kind, count } = request.batch;
  const { all } = (await prepare(request.schema)).rules;
  const asked = new Set(
    all.flatMap(({ required, dependencies }) => [
      ...required,
      ...dependencies.flatMap(({ name, required }) => [name, ...required]),
    ]),
  );
  const { judge, each } = await loadPiece(request);
  const names = new Set<string>();
  const inOrder = new Uint32Array(HASH_WORDS * count);
  each((token, at) => {
    const name = kind === 'object' && asked.size > 0 ? judge.values.stringAt(token - 2) : undefined;
    if (name !== undefined && asked.has(name)) names.add(name);
    hashValue(judge.values, kind === 'object' ? token - 2 : token);
    for (let word = 0; word < 3; word++) inOrder[HASH_WORDS * at + word] = hash[word] as number;
    inOrder[HASH_WORDS * at + 3] = at;
    return false;
  });

  const buckets = new Uint32Array(BUCKETS + 1);
  const bucketAt = (at: number) => (inOrder[at] as number) >>> 24;
  for (let at = 0; at < inOrder.length; at += HASH_WORDS) (buckets[bucketAt(at) + 1] as number)++;
  for (let bucket = 1; bucket <= BUCKETS; bucket++) (buckets[bucket] as number) += buckets[bucket - 1] as number;
  const next = buckets.slice();
  const entries = new Uint32Array(inOrder.length);
  for (let at = 0; at < inOrder.length; at += HASH_WORDS) {
    const to = HASH_WORDS * (next[bucketAt(at)] as number)++;
    for (let word = 0; word < HASH_WORDS; word++) entries[to + word] = inOrder[at + word] as number;
  }
  return { entries: await stored(new Uint8Array(entries.buffer), request.folder), buckets, names: [...names] };
}

/** The distinct hashes so far, each with the position of the child that had it first. */
class HashSet {
  #hashes = new Uint32Array(3 * 1024);
  /** Counted from 1, so that 0 is a free slot. */
  #positions = new Float64Array(1024);
  #size = 0;

  /** Adds the hash at `at`, or gives the position that it has already. */
  add(words: Uint32Array, at: number, position: number): number | undefined {
    if (2 * this.#size > this.#positions.length) this.#grow();
    const [hashes, positions] = [this.#hashes, this.#positions];
    const mask = positions.length - 1;
    for (let slot = (words[at + 1] as number) & mask; ; slot = (slot + 1) & mask) {
      const known = positions[slot] as number;
      if (known === 0) {
        for (let word = 0; word < 3; word++) hashes[3 * slot + word] = words[at + word] as number;
        positions[slot] = position + 1;
        this.#size++;
        return undefined;
      }
      const isSame = hashes[3 * slot] === words[at] && hashes[3 * slot + 1] === words[at + 1];
      if (isSame && hashes[3 * slot + 2] === words[at + 2]) return known - 1;
    }
  }

  #grow(): void {
    const [hashes, positions] = [this.#hashes, this.#positions];
    this.#hashes = new Uint32Array(4 * hashes.length);
    this.#positions = new Float64Array(4 * positions.length);
    this.#size = 0;
    for (let slot = 0; slot < positions.length; slot++) {
      if (positions[slot]) this.add(hashes, 3 * slot, (positions[slot] as number) - 1);
    }
  }
}

export interface RepeatsRequest {
  /** The same buckets of each batch, in order. */
  readonly parts: readonly { readonly entries: Source; readonly firstIndex: number }[];
  readonly childCount: number;
  /** Of keys the last stands, and of items the first. */
  readonly keepsLast: boolean;
  readonly mostFirsts: number;
}

export async function findRepeats({ parts, childCount, keepsLast, mostFirsts }: RepeatsRequest): Promise<Repeats> {
  const seen = new HashSet();
  const firsts = new Map<number, number>();
  let bits: Uint8Array | undefined;
  let count = 0;
  for (const { entries, firstIndex } of keepsLast ? parts.toReversed() : parts) {
    const words = new Uint32Array((await readSpan(entries, { start: 0, end: entries.size })).buffer);
    for (let done = 0; done < words.length; done += HASH_WORDS) {
      const at = keepsLast ? words.length - HASH_WORDS - done : done;
      const position = firstIndex + (words[at + 3] as number);
      const first = seen.add(words, at, position);
      if (first === undefined) continue;
      bits ??= new Uint8Array(Math.ceil(childCount / 8));
      (bits[Math.floor(position / 8)] as number) |= 1 << (position % 8);
      if (count++ < mostFirsts) firsts.set(position, first);
    }
  }
  return { count, bits, firsts };
}
