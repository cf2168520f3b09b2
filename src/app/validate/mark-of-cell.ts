import { isField } from '../../engine/table/shared/column-path.ts';
import type { ColumnPath } from '../../engine/table/shared/types.ts';
import type { RecordMarks, ViolationMark } from './violation-marks.ts';

/** A field that is missing also marks the columns of the fields that it would hold. */
export function markOfCell(marks: RecordMarks, path: ColumnPath): ViolationMark | undefined {
  if (marks.size === 0 || !isField(path)) return undefined;
  const along = path.map((_, depth) => marks.get(JSON.stringify(path.slice(0, depth))));
  return marks.get(JSON.stringify(path)) ?? along.find((mark) => mark?.isMissing);
}
