/** How the bytes are divided. Tests shrink these to put a boundary at every byte. */
export interface Tuning {
  /** Bytes between checkpoints, and the size from which a container is indexed. */
  readonly stride: number;
  /** The first range is small, so that rows can be shown at once. */
  readonly firstRangeBytes: number;
  /** One call's work: long enough to hide the cost of the call, short enough not to delay the rows being looked at. */
  readonly rangeBytes: number;
  /** How far past a range's planned start to look for a cut. */
  readonly cutWindow: number;
}

export const DEFAULT_TUNING: Tuning = {
  stride: 2 ** 16,
  firstRangeBytes: 2 ** 18,
  rangeBytes: 2 ** 23,
  cutWindow: 2 ** 16,
};
