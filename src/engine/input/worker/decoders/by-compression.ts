import type { Compression } from '../../../document/findings.ts';
import type { Decoder } from './decoder.ts';

/** Each is loaded when a file first needs it. */
export const DECODERS: Record<Compression, () => Promise<Decoder>> = {
  gzip: async () => (await import('./gzip.ts')).gzip,
  zstd: async () => (await import('./zstd.ts')).zstd,
  bzip2: async () => (await import('./bzip2.ts')).bzip2,
  xz: async () => (await import('./xz.ts')).xz,
};
