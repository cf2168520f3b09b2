import { type Span, sizeOf } from '../source/source.ts';
import { flipped, type Pieces, startsOf } from './pieces.ts';

/** Each place where a change made one stretch into another, with the address that the new one starts with. */
export function* splicesOf(
  pieces: Pieces,
  sizeBefore: number,
): Generator<{ old: Span; made: Span; address: number }, undefined> {
  let [oldStart, madeStart, madeEnd, address] = [0, 0, 0, 0];
  for (let at = 0; at <= pieces.length; at += 2) {
    const [from = sizeBefore, length = 0] = pieces.subarray(at, at + 2);
    if (from >= 0) {
      const [old, made] = [
        { start: oldStart, end: from },
        { start: madeStart, end: madeEnd },
      ];
      if (sizeOf(old) + sizeOf(made) > 0) yield { old, made, address };
      [oldStart, madeStart] = [from + length, madeEnd + length];
    } else if (madeEnd === madeStart) address = flipped(from);
    madeEnd += length;
  }
}

/** Where bytes were deleted, and the address of the first. */
export interface Hole {
  /** Undefined once the text around it has gone too. */
  offset: number | undefined;
  readonly address: number;
}

/** Moves holes, which are in order, through later changes. What is put into one goes before it if it is older. */
export function moveHoles(holes: readonly Hole[], later: readonly Pieces[], firstSize: number): void {
  let size = firstSize;
  for (const pieces of holes.length > 0 ? later : []) {
    const splices = splicesOf(pieces, size);
    let [next, shift] = [splices.next().value, 0];
    for (const hole of holes) {
      const { offset } = hole;
      if (offset === undefined) continue;
      for (; next && next.old.end <= offset; next = splices.next().value) {
        if (next.old.start === offset && next.address > hole.address) break;
        shift = next.made.end - next.old.end;
      }
      hole.offset = next && next.old.start < offset ? undefined : offset + shift;
    }
    size = startsOf(pieces).at(-1) ?? 0;
  }
}
