import { isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Cell, Column, ColumnPath, Filter, Sort } from '../../engine/table/shared/types.ts';

/** Those that the form offers. A search is typed into the box at the top. */
export type Test = Exclude<Filter['test'], 'search'>;

export const TEST_LABELS: Readonly<Record<Test, string>> = {
  '==': 'is',
  '!=': 'is not',
  contains: 'contains',
  'starts-with': 'starts with',
  matches: 'matches',
  '>': '>',
  '>=': '≥',
  '<': '<',
  '<=': '≤',
  between: 'is between',
  null: 'is null or missing',
  'not-null': 'has a value',
};

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Ascending, then descending, then not at all. With `keep`, the other columns' sorts stay. */
export function cycleSort(sorts: readonly Sort[], path: ColumnPath, keep: boolean): Sort[] {
  const at = sorts.findIndex((sort) => isSameColumn(sort.path, path));
  const next = sorts[at]?.descending ? [] : [{ path, descending: at >= 0 }];
  if (!keep) return next;
  return at < 0 ? [...sorts, ...next] : sorts.toSpliced(at, 1, ...next);
}

/** Throws if what was typed cannot be meant for the test. */
export function typedFilter(column: Column, test: Exclude<Test, 'between'>, typed: string): Filter {
  const { path } = column;
  if (test === 'null' || test === 'not-null') return { path, test };
  if (test === 'contains' || test === 'starts-with' || test === 'matches') return { path, test, text: typed };
  return { path, test, json: typedJson(column, typed) };
}

/** `12` is a number, but in a column of strings it is the string. Quotes always make a string. */
function typedJson({ kinds }: Column, typed: string): string {
  const text = typed.trim();
  const kind = kindOf(text);
  const holdsText = kinds.includes('string');
  if (kind && (kind === 'string' || kind === 'null' || kinds.includes(kind) || !holdsText)) return text;
  if (!holdsText && kinds.includes('number')) throw new Error('This column holds numbers. Type one such as 4.5.');
  return JSON.stringify(typed);
}

function kindOf(text: string): Cell['kind'] | undefined {
  if (NUMBER.test(text)) return 'number';
  try {
    const value: unknown = JSON.parse(text);
    if (value === null) return 'null';
    return Array.isArray(value) ? 'array' : (typeof value as Cell['kind']);
  } catch {
    return undefined;
  }
}

/** What `typedFilter` would be given to make the filter again. */
export function operandOf(filter: Filter): string {
  if ('text' in filter) return filter.text;
  if (!('json' in filter)) return '';
  const text = filter.json.startsWith('"') && String(JSON.parse(filter.json));
  return text !== false && !kindOf(text.trim()) && !/[\r\n]/.test(text) ? text : filter.json;
}

export const isSearch = (filter: Filter) => filter.test === 'search';

/** Keeps the records whose field has a value. */
export const filterFor = (path: ColumnPath, json: string): Filter =>
  json === 'null' ? { path, test: 'null' } : { path, test: '==', json };

/** Of a filter on one value. */
export function opposite(filter: Filter): Filter {
  if ('json' in filter) return { ...filter, test: filter.test === '==' ? '!=' : '==' };
  return { path: filter.path, test: filter.test === 'null' ? 'not-null' : 'null' };
}

export function isSameFilter(a: Filter, b: Filter): boolean {
  const isOnValues = !('time' in a && a.time) && !('time' in b && b.time);
  return (
    isOnValues &&
    a.test === b.test &&
    isSameColumn(a.path, b.path) &&
    ('json' in a && a.json) === ('json' in b && b.json)
  );
}

/** With a filter on one value in place of its opposite, or without it if it was there. */
export function toggled(filters: readonly Filter[], filter: Filter): Filter[] {
  const others = filters.filter((other) => !isSameFilter(other, filter) && !isSameFilter(other, opposite(filter)));
  return filters.some((other) => isSameFilter(other, filter)) ? others : [...others, filter];
}

/** Keeps the records that have a cell's value. Undefined if the cell shows too little of it to tell. */
export function filterLike(path: ColumnPath, cell: Cell | undefined): Filter | undefined {
  if (cell?.text.endsWith('…')) return undefined;
  return filterFor(path, cell?.kind === 'string' ? JSON.stringify(cell.text) : (cell?.text ?? 'null'));
}
