import { app } from '../../app/instance.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { columnName } from '../../engine/table/shared/column-names.ts';
import { isRecord, isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Column, ColumnPath } from '../../engine/table/shared/types.ts';
import { Select } from '../kit/field.tsx';

interface ColumnSelectProps {
  label: string;
  hideLabel?: boolean;
  columns: readonly Column[];
  value: ColumnPath;
  onChange(path: ColumnPath): void;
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
export function columnAt(columns: readonly Column[], path: ColumnPath): Column {
  const known = columns.find((column) => isSameColumn(column.path, path));
  return known ?? { name: columnName(path), path, kinds: [] };
}

export function titleOf({ name, written, path }: Column): string {
  return isRecord(path) ? 'value' : labelOf(app.spelling.choose(name, written));
}
