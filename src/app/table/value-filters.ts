// Filters that keep or exclude single values, as a click on a facet or a cell makes them.
import { isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Cell, ColumnPath, Filter } from '../../engine/table/shared/types.ts';

/** What a filter on the column keeps, or else excludes. None for any other filter. */
function valuesOf(filter: Filter, path: ColumnPath, keeps: boolean): readonly string[] {
  if (!isSameColumn(filter.path, path) || ('time' in filter && filter.time)) return [];
  if (filter.test === 'one-of') return keeps ? filter.jsons : [];
  if (filter.test === (keeps ? 'null' : 'not-null')) return ['null'];
  return 'json' in filter && filter.test === (keeps ? '==' : '!=') ? [filter.json] : [];
}

export const keptValues = (filters: readonly Filter[], path: ColumnPath) =>
  filters.flatMap((filter) => valuesOf(filter, path, true));

export function keeping(path: ColumnPath, jsons: readonly string[]): Filter {
  const [json = 'null', ...more] = jsons;
  if (more.length > 0) return { path, test: 'one-of', jsons };
  return json === 'null' ? { path, test: 'null' } : { path, test: '==', json };
}

/** With these values in place of those that were kept of the column. */
export function withKept(filters: readonly Filter[], path: ColumnPath, jsons: readonly string[]): Filter[] {
  const stays = (filter: Filter) =>
    valuesOf(filter, path, true).length === 0 && !valuesOf(filter, path, false).some((json) => jsons.includes(json));
  return [...filters.filter(stays), ...(jsons.length > 0 ? [keeping(path, jsons)] : [])];
}

/** Keeps the value as well, or no longer. */
export function withToggled(filters: readonly Filter[], path: ColumnPath, json: string): Filter[] {
  const kept = keptValues(filters, path);
  return withKept(filters, path, kept.includes(json) ? kept.filter((other) => other !== json) : [...kept, json]);
}

export function withExcluded(filters: readonly Filter[], path: ColumnPath, json: string): Filter[] {
  const kept = keptValues(filters, path);
  if (kept.length > 1 && kept.includes(json)) return withToggled(filters, path, json);
  const others = kept.includes(json) ? withKept(filters, path, []) : filters;
  const excluding: Filter = json === 'null' ? { path, test: 'not-null' } : { path, test: '!=', json };
  return [...others.filter((filter) => !valuesOf(filter, path, false).includes(json)), excluding];
}

/** A missing field is null. Undefined if the cell shows too little of its value to tell. */
export function jsonOf(cell: Cell | undefined): string | undefined {
  if (cell?.text.endsWith('…')) return undefined;
  return cell?.kind === 'string' ? JSON.stringify(cell.text) : (cell?.text ?? 'null');
}
