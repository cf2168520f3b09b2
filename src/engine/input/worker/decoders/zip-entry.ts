import { crc32 } from '../../../../kernel/crc32.ts';
import { cutOff } from '../../shared/decoder-errors.ts';
import type { ZipEntry } from '../../shared/wrapping.ts';
import { DECODERS } from './by-compression.ts';
import { type Decoder, mismatchUnless } from './decoder.ts';

const inflating = (isDeflate64: boolean) => async (): Promise<Decoder> => {
  const { Inflater } = await import('./inflate.ts');
  return (packed) => new Inflater(packed, 'zip', { isDeflate64 }).stream();
};

/** By the numbers of PKWARE's APPNOTE, section 4.4.5. */
const METHODS: Record<number, () => Promise<Decoder>> = {
  0: async () => (packed) => packed.chunks(),
  8: inflating(false),
  9: inflating(true),
  12: DECODERS.bzip2,
  93: DECODERS.zstd,
  95: DECODERS.xz,
};

export const canUnpack = ({ method }: ZipEntry) => method in METHODS;

export const zipEntry = (entry: ZipEntry): Decoder =>
  async function* (packed, onChecked) {
    const decoder = await METHODS[entry.method]?.();
    const isCutOff = packed.left < entry.packedSize;
    let checksum = 0;
    let length = 0;
    // The archive's checksum covers whatever one of the method's own would.
    for await (const bytes of decoder?.(packed, () => {}) ?? []) {
      checksum = crc32(bytes, checksum);
      length += bytes.length;
      yield bytes;
    }
    if (entry.checksum === undefined) return onChecked('The zip archive has lost its end, and with it the checksum.');
    if (isCutOff) throw cutOff('zip');
    // Some archivers write only the low 32 bits of a size.
    onChecked(mismatchUnless(checksum === entry.checksum && length >>> 0 === entry.size >>> 0, 'zip'));
  };
