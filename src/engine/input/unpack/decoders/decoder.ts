import type { PackedReader } from './packed-reader.ts';

/** Told when all output since the last time has been held to its checksum, with a sentence if it did not match. */
export type OnChecked = (mismatch?: string) => void;

/** Turns packed or encoded bytes into plainer ones. Each chunk holds only until the next is asked for. */
export type Decoder = (packed: PackedReader, onChecked: OnChecked) => AsyncGenerator<Uint8Array, void>;

/** Nothing more can be unpacked. */
export class Breakage extends Error {
  /** Whether the bytes were wrong, and not just missing. If so, output that is not yet checked may be wrong too. */
  readonly isCorrupt: boolean;

  constructor(message: string, { isCorrupt = false } = {}) {
    super(message);
    this.isCorrupt = isCorrupt;
  }
}

export const cutOff = (packing: string) => new Breakage(`The ${packing} data is cut off or corrupt.`);
export const corrupt = (packing: string) => new Breakage(`The ${packing} data is corrupt.`, { isCorrupt: true });
export const strayBytes = (packing: string) =>
  new Breakage(`Bytes that are not ${packing} follow the ${packing} data.`);
export const lacking = (packing: string, feature: string) =>
  new Breakage(`The ${packing} data needs ${feature}, which Lode lacks. Unpack it first.`);

/** The sentence for `OnChecked`. */
export const mismatchUnless = (isRight: boolean, packing: string) =>
  isRight ? undefined : `The ${packing} data is corrupt: its checksum does not match.`;
