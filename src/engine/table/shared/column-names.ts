import { isField, isRecord } from './column-path.ts';
import type { Column, ColumnPath, FieldPath } from './types.ts';

/** Keys that would read as a path. */
const NEEDS_QUOTES = /^$|[."]/;

/** One step of a column's name. `written` is the key as the file spells it, and `isTaken` asks for quotes. */
export function stepName(step: string | number, { written = String(step), isTaken = false } = {}): string {
  if (typeof step === 'number' || !(isTaken || NEEDS_QUOTES.test(step))) return written;
  return written === step ? JSON.stringify(step) : `"${written}"`;
}

/** The names, with a number after any that has come before. */
export function withoutRepeats(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const nextNumbers = new Map<string, number>();
  return names.map((name) => {
    let unique = name;
    let number = nextNumbers.get(name) ?? 2;
    while (taken.has(unique)) unique = `${name} ${number++}`;
    nextNumbers.set(name, number);
    taken.add(unique);
    return unique;
  });
}

const headingOf = ([first]: FieldPath, header?: readonly string[]) =>
  typeof first === 'number' ? header?.[first] : undefined;

/** A name for a column of which only the path is known. */
export function columnName(path: ColumnPath, header?: readonly string[]): string {
  if (!isField(path)) return path.fact;
  const steps = path.map((step) => stepName(step));
  return steps.toSpliced(0, 1, headingOf(path, header) || steps[0] || '.').join('.');
}

/** The columns, with the header's names in place of their numbers. */
export function withHeader(columns: readonly Column[], header: readonly string[] | undefined): readonly Column[] {
  if (!header) return columns;
  const names = withoutRepeats(
    columns.map(({ name, path }) => {
      const heading = isField(path) && headingOf(path, header);
      return heading ? name.replace(/^\d+/, () => heading) : name;
    }),
  );
  return columns.map((column, at) => {
    const { name, path, kinds } = column;
    return names[at] === name ? column : { name: names[at] ?? name, path, kinds };
  });
}

/** The table calls the column of whole records ".", which would be a poor name in a file. */
export function namedForFile<Named extends Pick<Column, 'name' | 'path'>>(columns: readonly Named[]): Named[] {
  const isTaken = columns.some(({ name }) => name === 'value');
  return columns.map((column) => (isRecord(column.path) && !isTaken ? { ...column, name: 'value' } : column));
}
