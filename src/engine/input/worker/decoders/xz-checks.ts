import { createCRC64, createSHA256 } from 'hash-wasm';
import { crc32 } from '../../../../kernel/crc32.ts';

/** The checksum that follows each block of an xz stream. */
export interface Check {
  add(bytes: Uint8Array): void;
  /** Gives it as the file spells it, and starts again. */
  finish(): Uint8Array;
}

function crc32Check(): Check {
  let crc = 0;
  return {
    add(bytes) {
      crc = crc32(bytes, crc);
    },
    finish() {
      const bytes = Uint8Array.of(crc, crc >> 8, crc >> 16, crc >> 24);
      crc = 0;
      return bytes;
    },
  };
}

async function hashCheck(create: typeof createSHA256, { isNumber }: { isNumber: boolean }): Promise<Check> {
  const hasher = await create();
  return {
    add: (bytes) => hasher.update(bytes),
    finish() {
      const digest = hasher.digest('binary');
      hasher.init();
      return isNumber ? digest.reverse() : digest;
    },
  };
}

/** By the number that a stream's header gives. */
export const CHECKS: Record<number, () => Check | Promise<Check>> = {
  0: () => ({ add() {}, finish: () => new Uint8Array() }),
  1: crc32Check,
  4: () => hashCheck(createCRC64, { isNumber: true }),
  10: () => hashCheck(createSHA256, { isNumber: false }),
};
