import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { zoneName } from '../../app/log/time-text.ts';
import { operandOf, TEST_LABELS, type Test, typedFilter } from '../../app/table/sorts-and-filters.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { timesOf, typedTimeFilter } from '../../app/table/time-filter.ts';
import { messageOf } from '../../common/message-of.ts';
import type { ColumnPath, Filter } from '../../engine/table/shared/types.ts';
import { Button } from '../kit/button.tsx';
import { Field, Select } from '../kit/field.tsx';
import { ColumnSelect, columnAt } from './column-select.tsx';

const TESTS = Object.entries(TEST_LABELS).map(([value, label]) => ({ value: value as Test, label }));
const HINTS: Partial<Record<Test, string>> = {
  'one-of': 'With commas between them.',
  contains: 'In upper or lower case.',
  matches: 'A regular expression.',
};

interface FilterFormProps {
  table: TableState;
  /** The column to start with. */
  path: ColumnPath;
  initial?: Filter;
  onApply(filter: Filter): void;
}

export function FilterForm({ table, initial, onApply, ...start }: FilterFormProps) {
  const display = app.spelling.times.value;
  const { columns } = table.fields.value;
  const [path, setPath] = useState(start.path);
  const [chosen, setTest] = useState(initial?.test === 'search' ? undefined : initial?.test);
  const [typed, setTyped] = useState<[string, string]>(
    initial ? (timesOf(initial, display) ?? [operandOf(initial), '']) : ['', ''],
  );
  const [error, setError] = useState<string>();
  const field = useRef<HTMLInputElement>(null);
  // After the popover has opened, and given the focus to its first control.
  useLayoutEffect(() => queueMicrotask(() => field.current?.select()), []);

  const column = columnAt(columns, path);
  const time = table.timeOf(column)?.unit;
  const test = chosen && chosen !== 'between' ? chosen : time ? 'between' : '==';
  const isRange = test === 'between';

  function apply(event: Event) {
    event.preventDefault();
    try {
      const ofTimes = time && typedTimeFilter({ path, time }, test, typed, display);
      onApply(ofTimes ?? typedFilter(column, isRange ? '==' : test, typed[0]));
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  return (
    <form class="table-form stack" onSubmit={apply} onInput={() => setError(undefined)}>
      <div class="table-form-row">
        <ColumnSelect label="Column" columns={columns} value={path} onChange={setPath} />
        <Select
          label="Condition"
          value={test}
          options={TESTS.filter(({ value }) => time || value !== 'between')}
          onChange={setTest}
        />
      </div>
      {test !== 'null' && test !== 'not-null' && (
        <Field
          ref={field}
          label={isRange ? 'From' : 'Value'}
          class="input mono"
          value={typed[0]}
          hint={HINTS[test] ?? (time && test !== 'starts-with' && `Such as 2024-05-01 10:00, in ${zoneName(display)}.`)}
          error={error}
          onInput={(event) => setTyped([event.currentTarget.value, typed[1]])}
        />
      )}
      {isRange && (
        <Field
          label="Until before"
          class="input mono"
          value={typed[1]}
          onInput={(event) => setTyped([typed[0], event.currentTarget.value])}
        />
      )}
      <Button variant="primary" type="submit">
        Apply
      </Button>
    </form>
  );
}
