import { samePath } from '../../app/navigation/place.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import type { Column, FieldPath } from '../../engine/table/shared/types.ts';
import { Select } from '../kit/field.tsx';

interface ColumnSelectProps {
  label: string;
  hideLabel?: boolean;
  columns: readonly Column[];
  value: FieldPath;
  onChange(path: FieldPath): void;
}

export function ColumnSelect({ columns, value, onChange, ...frame }: ColumnSelectProps) {
  const chosen = columnAt(columns, value);
  const offered = columns.includes(chosen) ? columns : [chosen, ...columns];
  return (
    <Select
      {...frame}
      value={chosen.name}
      options={offered.map((column) => ({ value: column.name, label: titleOf(column) }))}
      onChange={(name) => onChange(offered.find((column) => column.name === name)?.path ?? value)}
    />
  );
}

/** A filter from the profile may name a field that has no column, such as an object whose members have theirs. */
export function columnAt(columns: readonly Column[], path: FieldPath): Column {
  const known = columns.find((column) => samePath(column.path, path));
  return known ?? { name: formatPath(path).replace(/^\.(?=.)/, ''), path, kinds: [] };
}

export function titleOf({ name, path }: Column): string {
  return path.length === 0 ? 'value' : labelOf(name);
}
