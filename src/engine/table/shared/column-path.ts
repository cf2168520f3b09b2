import type { ColumnPath, Fact, FieldPath, TableSpec } from './types.ts';

export const KEY: Fact = { fact: 'key' };
export const FILE: Fact = { fact: 'file' };

export const isField = (path: ColumnPath): path is FieldPath => !('fact' in path);

/** Whether the column is the whole record. */
export const isRecord = (path: ColumnPath) => isField(path) && path.length === 0;

export const isSameColumn = (a: ColumnPath, b: ColumnPath) => JSON.stringify(a) === JSON.stringify(b);

/** Where a column's values are once each record has been put together with its facts, as `{key, value}` or `{file, value}`. */
export const inEntry = (path: ColumnPath): FieldPath => (isField(path) ? ['value', ...path] : [path.fact]);

/** Whether a view filters, sorts or groups by something that is no field. */
export function namesFact({ filters = [], sort = [], group }: TableSpec): boolean {
  const paths = [...filters, ...sort, ...(group?.aggregates ?? [])].map(({ path }) => path);
  return ![...paths, ...(group?.by ?? [])].every(isField);
}
