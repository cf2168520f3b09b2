import type { PackedReader } from './packed-reader.ts';

/** Told when all output since the last time has been held to its checksum, with a sentence if it did not match. */
export type OnChecked = (mismatch?: string) => void;

/** Turns packed or encoded bytes into plainer ones. Each chunk holds only until the next is asked for. */
export type Decoder = (packed: PackedReader, onChecked: OnChecked) => AsyncGenerator<Uint8Array, void>;

/** The sentence for `OnChecked`. */
export const mismatchUnless = (isRight: boolean, packing: string) =>
  isRight ? undefined : `The ${packing} data is corrupt: its checksum does not match.`;
