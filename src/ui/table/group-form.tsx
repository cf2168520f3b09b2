import { Plus, X } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Aggregate, Column, Grouping } from '../../engine/table/shared/types.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Select } from '../kit/field.tsx';
import { ColumnSelect } from './column-select.tsx';

const TAKES = (['sum', 'mean', 'median', 'p95', 'p99', 'min', 'max'] as const).map((value) => ({
  value,
  label: value,
}));

interface GroupFormProps {
  columns: readonly Column[];
  initial: Grouping;
  onApply(grouping: Grouping): void;
}

export function GroupForm({ columns, initial, onApply }: GroupFormProps) {
  const [by, setBy] = useState(initial.by);
  const [aggregates, setAggregates] = useState(initial.aggregates);
  const unused = columns.filter(({ path }) => !by.some((other) => isSameColumn(other, path)));
  const [nextKey] = unused;
  const nextSummed = unused.find(({ kinds }) => kinds.includes('number')) ?? columns[0];

  function apply(event: Event) {
    event.preventDefault();
    onApply({ by: distinct(by), aggregates: distinct(aggregates) });
  }

  return (
    <form class="table-form stack" onSubmit={apply}>
      <fieldset>
        <legend>Group by</legend>
        {by.map((path, at) => (
          <div key={at} class="table-form-row">
            <ColumnSelect
              label={`Group by, column ${at + 1}`}
              hideLabel
              columns={columns}
              value={path}
              onChange={(chosen) => setBy(by.with(at, chosen))}
            />
            {by.length > 1 && <IconButton icon={X} label="Remove column" onClick={() => setBy(by.toSpliced(at, 1))} />}
          </div>
        ))}
        {nextKey && (
          <Button variant="quiet" icon={Plus} onClick={() => setBy([...by, nextKey.path])}>
            Add a column
          </Button>
        )}
      </fieldset>
      <fieldset>
        <legend>Count the records, and take</legend>
        {aggregates.map((aggregate, at) => {
          const change = (to: Partial<Aggregate>) => setAggregates(aggregates.with(at, { ...aggregate, ...to }));
          return (
            <div key={at} class="table-form-row">
              <Select
                label={`Summary ${at + 1}`}
                hideLabel
                value={aggregate.take}
                options={TAKES}
                onChange={(take) => change({ take })}
              />
              <ColumnSelect
                label={`Column of summary ${at + 1}`}
                hideLabel
                columns={columns}
                value={aggregate.path}
                onChange={(path) => change({ path })}
              />
              <IconButton icon={X} label="Remove summary" onClick={() => setAggregates(aggregates.toSpliced(at, 1))} />
            </div>
          );
        })}
        {nextSummed && (
          <Button
            variant="quiet"
            icon={Plus}
            onClick={() => setAggregates([...aggregates, { take: 'sum', path: nextSummed.path }])}
          >
            Add a sum, mean, percentile…
          </Button>
        )}
      </fieldset>
      <Button variant="primary" type="submit">
        Apply
      </Button>
    </form>
  );
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
