/** A block has matched its checksum, or a stream has ended with one. */
export interface StreamEvent {
  readonly endsStream: boolean;
  readonly checksum: number;
}

/** A bzip2 stream's checksum is made of its blocks', so it shows if one is missing or out of order. */
export class StreamChecksum {
  #combined = 0;

  /** Gives a sentence if a stream ends with the wrong one. */
  add({ endsStream, checksum }: StreamEvent): string | undefined {
    const combined = this.#combined;
    this.#combined = endsStream ? 0 : (((combined << 1) | (combined >>> 31)) ^ checksum) >>> 0;
    return endsStream && checksum !== combined
      ? 'The bzip2 data is corrupt: its checksum does not match, so a part before this may be missing.'
      : undefined;
  }
}
