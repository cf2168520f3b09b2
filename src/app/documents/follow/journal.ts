import { type Cursor, restingAfter } from '../../../engine/follow/cursor.ts';
import { blobSource, type Source, sliceSource } from '../../../engine/source/source.ts';
import type { Journal } from '../loading/shared-blobs.ts';

/** The journal of a file that has not grown yet. `cursor` is at the end of `base`. */
export function beginJournal(origin: Journal['origin'], revision: string, base: Source, cursor: Cursor): Journal {
  const rest = restingAfter(cursor);
  // A last record that lacks only its line feed is given one.
  const parts = rest.lines.length > 0 ? [blobSource(new Blob(['\n']))] : [];
  const start = base.size - rest.cursor.half.length;
  return { origin, revision, base, start, parts, size: start + parts.length, cursor: rest.cursor, restarts: 0 };
}

/** All the whole lines that the file has had. */
export const linesOf = ({ base, start, parts }: Journal) => [sliceSource(base, { start: 0, end: start }), ...parts];
