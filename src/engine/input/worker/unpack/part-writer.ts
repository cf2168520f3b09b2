import { type FileWriter, platformFiles } from '../../../source/files.ts';
import type { Source } from '../../../source/source.ts';
import { FlawList } from '../../shared/container-flaws.ts';
import { checkUnpackedSize } from '../../shared/size-checks.ts';

export interface PartSettings {
  /** The path of a temporary folder, whose owner owns the parts. */
  readonly folder: string;
  readonly writeBytes: number;
  /** The size of the file that they come from. */
  readonly packedBytes: number;
}

interface PartListener {
  readonly signal: AbortSignal;
  /** Called after each write, with the part if that completed one. */
  onWritten(part?: Source): void;
}

/**
 * Writes a decoder's output as a series of temporary files. Most browsers let nobody read a file that is being written,
 * so only in parts can a text be read while the rest is unpacked.
 */
export class PartWriter {
  /** All that the decoder has given. */
  total = 0;
  readonly flawList = new FlawList();
  readonly #settings: PartSettings;
  readonly #listener: PartListener;
  readonly #buffer: Uint8Array<ArrayBuffer>;
  #buffered = 0;
  #file: FileWriter | undefined;
  #partEnd: number;

  constructor(settings: PartSettings, listener: PartListener, { firstPartBytes = settings.writeBytes } = {}) {
    this.#settings = settings;
    this.#listener = listener;
    this.#buffer = new Uint8Array(settings.writeBytes);
    this.#partEnd = firstPartBytes;
  }

  /** Ends with the chunks, or where the data turns out to be broken. */
  async writeAll(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    try {
      for await (const chunk of this.#untilBroken(chunks)) {
        for (let at = 0; at < chunk.length; ) {
          at += this.#gather(chunk.subarray(at));
          if (this.#buffered === this.#buffer.length) await this.#write(this.total >= this.#partEnd);
        }
      }
      if (this.#file || this.#buffered > 0) await this.#write(true);
    } finally {
      await this.#file?.abandon();
    }
  }

  async *#untilBroken(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    try {
      yield* chunks;
    } catch (error) {
      this.flawList.addFailure(this.total, error);
    }
  }

  #gather(bytes: Uint8Array): number {
    const taken = bytes.subarray(0, this.#buffer.length - this.#buffered);
    this.#buffer.set(taken, this.#buffered);
    this.#buffered += taken.length;
    this.total += taken.length;
    return taken.length;
  }

  async #write(endsPart: boolean): Promise<void> {
    const { folder, writeBytes, packedBytes } = this.#settings;
    this.#listener.signal.throwIfAborted();
    checkUnpackedSize(this.total, packedBytes);
    this.#file ??= await platformFiles().createFile(folder);
    await this.#file.write(this.#buffer.subarray(0, this.#buffered));
    this.#buffered = 0;
    if (!endsPart) return this.#listener.onWritten();
    this.#listener.onWritten(await this.#file.finish());
    this.#file = undefined;
    // Every call carries the list of parts, so they grow with the text: 100 GB has about 40.
    this.#partEnd = this.total + Math.max(8 * writeBytes, this.total / 4);
  }
}
