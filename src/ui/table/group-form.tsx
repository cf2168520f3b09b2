import { Plus, X } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { formatWidth } from '../../app/log/time-text.ts';
import { GROUP_SPANS, spanFor } from '../../app/table/actions.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Aggregate, ColumnPath, Grouping } from '../../engine/table/shared/types.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Select } from '../kit/field.tsx';
import { ColumnSelect } from './column-select.tsx';

const TAKES = (['sum', 'mean', 'median', 'p95', 'p99', 'min', 'max'] as const).map((value) => ({
  value,
  label: value,
}));

const SPANS = [
  ...GROUP_SPANS.map((seconds) => ({ value: String(seconds), label: `every ${formatWidth(1000 * seconds)}` })),
  { value: '', label: 'each value' },
];

interface GroupFormProps {
  table: TableState;
  initial: Grouping;
  onApply(grouping: Grouping): void;
}

export function GroupForm({ table, initial, onApply }: GroupFormProps) {
  const { columns } = table.fields.value;
  const [{ by, span }, setKeys] = useState<Omit<Grouping, 'aggregates'>>(initial);
  const setBy = (paths: readonly ColumnPath[]) =>
    setKeys({ by: paths, span: paths[0] === by[0] ? span : spanFor(table, paths[0] ?? []) });
  const time = spanFor(table, by[0] ?? [])?.time;
  const [aggregates, setAggregates] = useState(initial.aggregates);
  const unused = columns.filter(({ path }) => !by.some((other) => isSameColumn(other, path)));
  const [nextKey] = unused;
  const nextSummed = unused.find((column) => column.kinds.includes('number') && !table.timeOf(column)) ?? columns[0];

  function apply(event: Event) {
    event.preventDefault();
    onApply({ by: distinct(by), span, aggregates: distinct(aggregates) });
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
            {at === 0 && time && (
              <Select
                label="Span of time"
                hideLabel
                value={String(span?.seconds ?? '')}
                options={SPANS}
                onChange={(seconds) => setKeys({ by, span: seconds ? { time, seconds: Number(seconds) } : undefined })}
              />
            )}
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
