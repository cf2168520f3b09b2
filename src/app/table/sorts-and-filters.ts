import { isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Cell, Column, ColumnPath, Filter, Sort } from '../../engine/table/shared/types.ts';

/** Those that the form offers. A search is typed into the box at the top. */
export type Test = Exclude<Filter['test'], 'search'>;

export const TEST_LABELS: Readonly<Record<Test, string>> = {
  '==': 'is',
  '!=': 'is not',
  'one-of': 'is one of',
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
  if (test !== 'one-of') return { path, test, json: typedJson(column, typed) };
  const items = typed.match(/(?:"(?:[^"\\]|\\.)*"|[^,])+/g) ?? [''];
  return { path, test, jsons: items.map((item) => typedJson(column, item.trim())) };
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
  if ('jsons' in filter) return filter.jsons.join(', ');
  if (!('json' in filter)) return '';
  const text = filter.json.startsWith('"') && String(JSON.parse(filter.json));
  return text !== false && !kindOf(text.trim()) && !/[\r\n]/.test(text) ? text : filter.json;
}

export const isSearch = (filter: Filter) => filter.test === 'search';
