import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { operandOf, TEST_LABELS, type Test, typedFilter } from '../../app/table/sorts-and-filters.ts';
import { messageOf } from '../../common/message-of.ts';
import type { Column, Filter } from '../../engine/table/shared/types.ts';
import { Button } from '../kit/button.tsx';
import { Field, Select } from '../kit/field.tsx';
import { ColumnSelect, columnAt } from './column-select.tsx';

const TESTS = Object.entries(TEST_LABELS).map(([value, label]) => ({ value: value as Test, label }));
const HINTS: Partial<Record<Test, string>> = { contains: 'In upper or lower case.', matches: 'A regular expression.' };

interface FilterFormProps {
  columns: readonly Column[];
  initial: Filter;
  onApply(filter: Filter): void;
}

export function FilterForm({ columns, initial, onApply }: FilterFormProps) {
  const [path, setPath] = useState(initial.path);
  const [test, setTest] = useState(initial.test);
  const [typed, setTyped] = useState(operandOf(initial));
  const [error, setError] = useState<string>();
  const field = useRef<HTMLInputElement>(null);
  // After the popover has opened, and given the focus to its first control.
  useLayoutEffect(() => queueMicrotask(() => field.current?.select()), []);

  function apply(event: Event) {
    event.preventDefault();
    try {
      onApply(typedFilter(columnAt(columns, path), test, typed));
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  return (
    <form class="table-form stack" onSubmit={apply} onInput={() => setError(undefined)}>
      <div class="table-form-row">
        <ColumnSelect label="Column" columns={columns} value={path} onChange={setPath} />
        <Select label="Condition" value={test} options={TESTS} onChange={setTest} />
      </div>
      {test !== 'null' && test !== 'not-null' && (
        <Field
          ref={field}
          label="Value"
          class="input mono"
          value={typed}
          hint={HINTS[test]}
          error={error}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      )}
      <Button variant="primary" type="submit">
        Apply
      </Button>
    </form>
  );
}
