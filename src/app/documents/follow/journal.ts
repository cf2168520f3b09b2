import { type Cursor, restingAfter } from '../../../engine/follow/cursor.ts';
import { blobSource, type Source, sliceSource } from '../../../engine/source/source.ts';
import type { Journal } from '../loading/shared-blobs.ts';

/** The journal of a file that has not grown yet. `cursor` is at the end of `base`. */
export function beginJournal(origin: Journal['origin'], revision: string, base: Source, cursor: Cursor): Journal {
  const rest = restingAfter(cursor);
  const parts = rest.lines.length > 0 ? [blobSource(new Blob(['\n']))] : [];
  return {
    origin,
    revision,
    base,
    start: base.size - rest.cursor.half.length,
    parts,
    cursor: rest.cursor,
    restarts: 0,
  };
}

export const openedPart = ({ base, start }: Journal) => sliceSource(base, { start: 0, end: start });

/** All the whole lines that the file has had. */
export const linesOf = (journal: Journal) => [openedPart(journal), ...journal.parts];
