const STREAMING_FORMS =
  'Work record by record instead, as in `.[] | select(…)` or `.items | map(…)`, or cut the data down first. ' +
  'sort_by, group_by, unique, add, min and max work at any size.';

const megabytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en')} MiB`;

export const OUT_OF_MEMORY = `jq ran out of memory, or met values nested too deeply for it. ${STREAMING_FORMS}`;

export function needsTooMuch(bytes: number): string {
  return `This program needs ${megabytes(bytes)} or more of JSON at once, which is too much for jq. ${STREAMING_FORMS}`;
}
