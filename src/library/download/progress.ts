const REPORT_EVERY_MS = 80;
const HEAD_BYTES = 1 << 20;
/** Each new head makes the page start its rows over, so a head must be this many times longer than the last. */
const HEAD_GROWTH = 4;

export interface DownloadProgress {
  readonly done: number;
  readonly total?: number;
  /** The first bytes, from which to show rows while the rest arrives. */
  readonly head?: Blob;
}

/** Turns a download's chunks into a few reports a second. The last chunk before a pause is always reported. */
export class ProgressReporter {
  readonly #report: (progress: DownloadProgress) => void;
  #latest: DownloadProgress = { done: 0 };
  #head = new Blob();
  #reportedHeadBytes = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(report: (progress: DownloadProgress) => void) {
    this.#report = report;
  }

  /** For a download that resumes: takes the head from the bytes that it already has. */
  async recall(bytes: Blob): Promise<void> {
    // A copy, as a slice of a file cannot be read once the file has grown.
    this.#head = new Blob([await bytes.slice(0, HEAD_BYTES).arrayBuffer()]);
  }

  readonly onChunk = (chunk: Uint8Array<ArrayBuffer>, done: number, total: number | undefined): void => {
    if (done === chunk.length) {
      this.#head = new Blob();
      this.#reportedHeadBytes = 0;
    }
    const room = HEAD_BYTES - this.#head.size;
    if (room > 0) this.#head = new Blob([this.#head, chunk.subarray(0, room)]);
    this.#latest = { done, total };
    this.#timer ??= setTimeout(() => this.#flush(), REPORT_EVERY_MS);
  };

  stop(): void {
    clearTimeout(this.#timer);
  }

  #flush(): void {
    this.#timer = undefined;
    const isNews = this.#head.size >= this.#reportedHeadBytes * HEAD_GROWTH;
    if (isNews) this.#reportedHeadBytes = this.#head.size;
    this.#report(isNews ? { ...this.#latest, head: this.#head } : this.#latest);
  }
}
