import { writeScratch } from '../../source/scratch.ts';
import type { Patch, Span } from '../../source/source.ts';

/** Lists blanks if there is room for them, and else writes them as a mask. None of them begins before `start`. */
export async function packBlanks(
  blanks: readonly Span[],
  start: number,
  room: number,
): Promise<Pick<Patch, 'blanks' | 'masks'>> {
  if (blanks.length <= room) return { blanks: blanks.map(({ start, end }) => ({ start, end })), masks: [] };

  const end = blanks.reduce((last, blank) => Math.max(last, blank.end), start);
  const bits = new Uint8Array(Math.ceil((end - start) / 8));
  for (const blank of blanks) {
    for (let at = blank.start - start; at < blank.end - start; at++) {
      const position = Math.floor(at / 8);
      bits[position] = (bits[position] ?? 0) | (1 << (at & 7));
    }
  }
  return { blanks: [], masks: [{ start, bits: await writeScratch((write) => write(bits)) }] };
}
