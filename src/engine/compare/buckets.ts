import { concatenated } from '../query/plan/lines.ts';
import { free } from '../query/shared/spent-chunks.ts';
import type { FileWriter } from '../source/files.ts';
import { bytesSource, joinSources, type Source, sliceSource } from '../source/source.ts';
import { TemporaryFolder } from '../source/temporary-folder.ts';
import type { CompareJob } from './job.ts';
import type { Bucketed } from './shared/bucketed.ts';

const partOf = ({ bytes, ends }: Bucketed, bucket: number) => bytes.subarray(ends[bucket - 1] ?? 0, ends[bucket]);

/** Collects bytes by bucket: in memory while they are few, and then in one temporary file, a run at a time. */
class Buckets {
  readonly count: number;
  readonly #mostBytes: number;
  readonly #folder = new TemporaryFolder();
  #file: FileWriter | undefined;
  readonly #held: Bucketed[] = [];
  #heldBytes = 0;
  #scratch = new Uint8Array(0);
  /** For each run, where each of its buckets starts in the file, and where the last ends. */
  readonly #runs: Float64Array[] = [];

  constructor(count: number, mostBytes: number) {
    this.count = count;
    this.#mostBytes = mostBytes;
  }

  /** Its bytes must not be used afterwards. */
  async add(bucketed: Bucketed): Promise<void> {
    this.#held.push(bucketed);
    this.#heldBytes += bucketed.bytes.length;
    if (this.#heldBytes > this.#mostBytes) await this.#writeRun();
  }

  /** Ends the adding, and gives a way to each bucket's bytes, in the order that they came. */
  async finish(): Promise<(bucket: number) => Source> {
    if (!this.#file) return (bucket) => bytesSource(this.#gather(bucket));
    await this.#writeRun();
    const writer = this.#file;
    this.#file = undefined;
    this.#scratch = new Uint8Array(0);
    const file = await writer.finish();
    return (bucket) => {
      const spans = this.#runs.map((starts) => ({
        start: starts[bucket] as number,
        end: starts[bucket + 1] as number,
      }));
      return joinSources(spans.filter(({ start, end }) => end > start).map((span) => sliceSource(file, span)));
    };
  }

  async close(): Promise<void> {
    this.#release();
    await this.#file?.abandon();
    this.#file = undefined;
    await this.#folder.close();
  }

  #gather(bucket: number): Uint8Array {
    const parts = this.#held.map((bucketed) => partOf(bucketed, bucket));
    return parts.length === 1 && parts[0] ? parts[0].slice() : concatenated(parts);
  }

  async #writeRun(): Promise<void> {
    if (this.#scratch.length < this.#heldBytes) this.#scratch = new Uint8Array(1.25 * this.#heldBytes);
    const runStart = this.#runs.at(-1)?.at(-1) ?? 0;
    const starts = new Float64Array(this.count + 1).fill(runStart);
    let filled = 0;
    for (let bucket = 0; bucket < this.count; bucket++) {
      for (const bucketed of this.#held) {
        const part = partOf(bucketed, bucket);
        this.#scratch.set(part, filled);
        filled += part.length;
      }
      starts[bucket + 1] = runStart + filled;
    }
    this.#runs.push(starts);
    this.#release();
    this.#file ??= await this.#folder.createFile();
    await this.#file.write(this.#scratch.subarray(0, filled));
  }

  #release(): void {
    for (const { bytes } of this.#held.splice(0)) free(bytes.buffer);
    this.#heldBytes = 0;
  }
}

/** The job closes them if it ends before `closeBuckets` does. */
export function openBuckets(job: CompareJob, count: number): Buckets {
  const buckets = new Buckets(count, job.sizes.heldBytes);
  job.open.add(buckets);
  return buckets;
}

export async function closeBuckets(job: CompareJob, ...all: Buckets[]): Promise<void> {
  for (const buckets of all) job.open.delete(buckets);
  await Promise.all(all.map((buckets) => buckets.close()));
}
