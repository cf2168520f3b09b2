import { mebibytes } from '../../document/limits.ts';

const STREAMING_FORMS =
  'Work record by record instead, as in `.[] | select(…)` or `.items | map(…)`, or cut the data down first. ' +
  'sort_by, group_by, unique, add, min and max work at any size.';

export const OUT_OF_MEMORY = `jq ran out of memory, or met values nested too deeply for it. ${STREAMING_FORMS}`;

export function needsTooMuch(bytes: number): string {
  return `This program needs ${mebibytes(bytes)} or more of JSON at once, which is too much for jq. ${STREAMING_FORMS}`;
}
