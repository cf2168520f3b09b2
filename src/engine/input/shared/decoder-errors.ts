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
