/** How the bytes are divided. Tests shrink these to put a boundary at every byte. */
export interface Tuning {
  /** Bytes between checkpoints, and the size from which a container is indexed. */
  readonly stride: number;
  /** The first range is small, so that rows can be shown at once. */
  readonly firstRangeBytes: number;
  /** What a worker holds in memory at once. */
  readonly rangeBytes: number;
  /** The most of a blob that one call scans, range after range, so that the cost of opening a stream is spread thin. */
  readonly blobRunBytes: number;
  /** How far past a range's planned start to look for a cut. */
  readonly cutWindow: number;
  /** The longest that a record is taken to be. Damage leaves out a shorter container whole, and cuts a longer one. */
  readonly recordBytes: number;
  /** Unpacked text is written this much at a time. The first of its parts has this size. */
  readonly writeBytes: number;
}

export const DEFAULT_TUNING: Tuning = {
  stride: 2 ** 16,
  firstRangeBytes: 2 ** 18,
  rangeBytes: 2 ** 22,
  blobRunBytes: 2 ** 27,
  cutWindow: 2 ** 16,
  recordBytes: 2 ** 20,
  writeBytes: 2 ** 20,
};
