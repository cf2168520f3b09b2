/** The bytes of several buckets, one after another. */
export interface Bucketed {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly ends: Uint32Array<ArrayBuffer>;
}
