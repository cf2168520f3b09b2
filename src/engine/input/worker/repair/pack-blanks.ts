import type { Span } from '../../../source/source.ts';

export interface PackedBlanks {
  readonly blanks: readonly Span[];
  /** One bit for each byte from the first that changes. */
  readonly mask?: Uint8Array<ArrayBuffer>;
}

/** Lists blanks if there is room for them, and else makes a mask of them. None of them begins before `start`. */
export function packBlanks(blanks: readonly Span[], start: number, room: number): PackedBlanks {
  if (blanks.length <= room) return { blanks: blanks.map(({ start, end }) => ({ start, end })) };

  const end = blanks.reduce((last, blank) => Math.max(last, blank.end), start);
  const bits = new Uint8Array(Math.ceil((end - start) / 8));
  for (const blank of blanks) {
    for (let at = blank.start - start; at < blank.end - start; at++) {
      const position = Math.floor(at / 8);
      bits[position] = (bits[position] ?? 0) | (1 << (at & 7));
    }
  }
  return { blanks: [], mask: bits };
}
