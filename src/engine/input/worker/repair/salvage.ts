import { ARRAY } from '../../../../kernel/assembly/scan/codes.ts';
import type { Frame } from '../../shared/repair-types.ts';

/** A damaged value that ends the text early. */
export interface Salvage {
  /** How much of the text stays. */
  readonly kept: number;
  /** The brackets that close it. */
  readonly ending: string;
  /** The complete children of the container that was cut. */
  readonly records: number;
}

/** Records are the items of the outermost open array; but an item longer than `recordBytes` is a holder of records itself. */
export function arrayOfRecords(frames: readonly Frame[], offset: number, recordBytes: number): Frame | undefined {
  return frames.find(
    ({ kind }, level) => kind === ARRAY && offset - (frames[level + 1]?.start ?? offset) <= recordBytes,
  );
}

/**
 * Closes a damaged value after its last complete record, so that no record is shown with fields missing.
 * Undefined if nothing in the value is complete.
 */
export function salvage(frames: readonly Frame[], offset: number, recordBytes: number): Salvage | undefined {
  const open = frames.slice(1);
  const array = arrayOfRecords(frames, offset, recordBytes);
  if (array) open.length = open.indexOf(array) + 1;
  while (open.at(-1)?.count === 0 && (open.length === 1 || open.at(-2)?.settled !== undefined)) open.pop();

  const cut = open.at(-1);
  if (cut?.settled === undefined) return undefined;
  const ending = String.fromCharCode(...open.map(({ kind }) => kind).reverse());
  return { kept: cut.settled, ending, records: cut.count };
}
