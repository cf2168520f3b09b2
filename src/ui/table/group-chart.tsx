import { useLayoutEffect, useMemo } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { drawableColumns, readChart } from '../../app/table/chart-data.ts';
import { onTimeAxis } from '../../app/table/chart-times.ts';
import type { Chart } from '../../app/table/layout.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { formatCount } from '../../common/format.ts';
import type { Grouping } from '../../engine/table/shared/types.ts';
import { Banner } from '../kit/banner.tsx';
import { Select } from '../kit/field.tsx';
import { useAsync } from '../kit/use-async.ts';
import { BarChart } from './bar-chart.tsx';
import { titleOf } from './column-select.tsx';
import { LineChart } from './line-chart.tsx';
import './chart.css';

export function GroupChart({ table, group, chart }: { table: TableState; group: Grouping; chart: Chart }) {
  const view = table.result.value?.view;
  const columns = view?.columns ?? [];
  const choices = drawableColumns(columns, group);
  // Whoever asked for a summary most likely wants to see that, and not the count.
  const drawn = choices.find(({ name }) => name === chart.column) ?? choices[1] ?? choices[0];
  const { value: read, error } = useAsync(
    async (signal) => view && drawn && readChart(view, group, drawn, { signal }),
    [view, drawn?.name],
  );
  const isOverTime = chart.kind === 'line' && group.span !== undefined;
  const data = useMemo(() => read && (isOverTime ? onTimeAxis(read) : read), [read, isOverTime]);
  const leftOut = (read?.points.length ?? 0) - (data?.points.length ?? 0);
  useLayoutEffect(() => data && app.shown.rowsHaveRendered(), [data]);
  if (!drawn) return null;

  const by = `by ${columns.slice(0, group.by.length).map(titleOf).join(', ')}`;
  const Plot = chart.kind === 'line' ? LineChart : BarChart;
  return (
    <div class="chart">
      <div class="chart-heading">
        <Select
          label="Number to draw"
          hideLabel
          value={drawn.name}
          options={choices.map((column) => ({ value: column.name, label: titleOf(column) }))}
          onChange={(column) => table.arrange({ chart: { ...chart, column } })}
        />
        <span class="muted truncate">
          {by}
          {leftOut > 0 && `, without ${formatCount(leftOut, 'group')} of no time or far outside`}
        </span>
      </div>
      {error && <Banner tone="error">{error}</Banner>}
      {data && data.points.length < data.groupCount && (
        <Banner tone="warning">
          The chart has the first {formatCount(data.points.length)} of {formatCount(data.groupCount, 'group')}. Sort or
          filter the table to choose which.
        </Banner>
      )}
      {data && <Plot table={table} data={data} title={`${titleOf(drawn)} ${by}`} />}
    </div>
  );
}
