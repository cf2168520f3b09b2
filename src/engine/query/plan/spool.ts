import type { JsonDocument } from '../../document/json-document.ts';
import { openDocument } from '../../input/open-document.ts';
import type { FileWriter } from '../../source/files.ts';
import { readSpan } from '../../source/read.ts';
import { blobSource, type Source, type Span } from '../../source/source.ts';
import { TemporaryFolder } from '../../source/temporary-folder.ts';
import { lend, spend } from '../shared/spent-chunks.ts';
import type { Chunk, Job, Lines } from './job.ts';

type SpoolJob = Pick<Job, 'engine' | 'signal' | 'sizes'>;

/** Collects bytes: in memory while they are few, then in a temporary file. */
export class Spool {
  size = 0;
  readonly #job: SpoolJob;
  #chunks: Chunk[] = [];
  readonly #folder = new TemporaryFolder();
  #file: FileWriter | undefined;
  #closeDocument: (() => Promise<void>) | undefined;

  constructor(job: SpoolJob) {
    this.#job = job;
  }

  /** The chunk is kept or spent, so it must not be used afterwards. */
  async write(chunk: Chunk): Promise<void> {
    this.#chunks.push(chunk);
    this.size += chunk.length;
    if (this.size <= this.#job.sizes.memoryBytes) return;
    this.#file ??= await this.#folder.createFile();
    for (const waiting of this.#chunks.splice(0)) {
      await this.#file.write(waiting);
      spend(waiting);
    }
  }

  async writeAll(chunks: AsyncIterable<Chunk>): Promise<void> {
    for await (const chunk of chunks) await this.write(chunk);
  }

  /** Ends the writing. Call either this, `open` or `replay`, once. */
  async finish(): Promise<Source> {
    if (!this.#file) return blobSource(new Blob(this.#chunks.splice(0)));
    const file = this.#file;
    this.#file = undefined;
    return file.finish();
  }

  /** The JSON Lines that were written, as a document that lasts until `close`; undefined if there are none. */
  async open(): Promise<JsonDocument | undefined> {
    if (this.size === 0) return undefined;
    const document = await openDocument(this.#job.engine, await this.finish(), { signal: this.#job.signal });
    this.#closeDocument = document.close;
    const [problem] = document.problems;
    if (problem) throw new Error(`The results cannot be read as a document. ${problem.cause}`);
    return document;
  }

  async *replay(): Lines {
    if (this.#file) yield* readChunks(this.#job, await this.finish(), { start: 0, end: this.size });
    else yield* this.#chunks.splice(0);
  }

  async close(): Promise<void> {
    await this.#closeDocument?.();
    await this.#file?.abandon();
    await this.#folder.close();
  }
}

export async function* readChunks({ sizes, signal }: SpoolJob, source: Source, { start, end }: Span): Lines {
  for (let at = start; at < end; at += sizes.batchBytes) {
    signal?.throwIfAborted();
    yield* lend(await readSpan(source, { start: at, end: Math.min(end, at + sizes.batchBytes) }));
  }
}

/** Lends a spool for as long as the lines that `use` gives are being read. */
export async function* withSpool(job: Job, use: (spool: Spool) => Lines): Lines {
  const spool = new Spool(job);
  try {
    yield* use(spool);
  } finally {
    await spool.close();
  }
}
