import { isField } from './column-path.ts';
import type { ColumnPath } from './types.ts';

/** The words of a column's own key, in lower case: `http.startTimeUnixNano` has `start`, `time`, `unix` and `nano`. */
export function wordsOf(path: ColumnPath): string[] {
  const key = isField(path) ? String(path.at(-1) ?? '') : '';
  return (key.slice(-100).match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}
