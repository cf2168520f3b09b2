import { ZoomOut } from 'lucide-preact';
import { useMemo, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { zoomedOut } from '../../app/log/time-bars.ts';
import { narrowTo, toggleValue } from '../../app/table/actions.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { keptColors, type Series, seriesOf } from '../../app/table/value-labels.ts';
import { formatCount } from '../../common/format.ts';
import { OTHERS } from '../../engine/table/shared/counts.ts';
import { IconButton } from '../kit/button.tsx';
import { Select } from '../kit/field.tsx';
import { columnAt, titleOf } from './column-select.tsx';
import { TimelineChart } from './timeline-chart.tsx';
import './timeline.css';

/** The stack can be chosen among this many columns. */
const MOST_OFFERED = 200;
const NO_STACK = '';

/** The records that pass the filters, by time. */
export function Timeline({ table }: { table: TableState }) {
  const { timeline, range, wholeExtent, shown, facetColumns } = table.counts;
  const counts = shown.value?.wanted.time && shown.value;
  const stack = counts?.wanted.stack && columnAt(table.fields.value.columns, counts.wanted.stack);
  const colors = useRef(new Map<string, number>());
  const series = useMemo(() => {
    const found = counts && stack ? seriesOf(table, stack, counts.times) : [];
    colors.current = keptColors(
      colors.current,
      found.map(({ json }) => json),
    );
    const colorOf = ({ json, level }: Series) =>
      json === OTHERS || json === 'null'
        ? `var(${json === OTHERS ? '--border-strong' : '--text-muted'})`
        : level
          ? `var(--bar-${level})`
          : `var(--series-${colors.current.get(json)})`;
    return found.map((one) => ({ ...one, color: colorOf(one) }));
  }, [counts?.times]);

  const wanted = timeline.value;
  if (!wanted) return null;
  const zoomOut = () => range.value && narrowTo(table, wanted, zoomedOut(range.value, wholeExtent.value));
  const options = facetColumns.value
    .slice(0, MOST_OFFERED)
    .map((column) => ({ value: column.name, label: `by ${titleOf(column)}` }));
  return (
    <section class="timeline" aria-label="Timeline" aria-busy={!counts || counts.isStale === true}>
      <div class="timeline-head">
        <Select
          label="Stack by"
          hideLabel
          value={wanted.stack?.name ?? NO_STACK}
          options={[{ value: NO_STACK, label: 'not stacked' }, ...options]}
          onChange={(name) => table.arrange({ stack: name || false })}
        />
        <ul class="timeline-legend" aria-label="Legend">
          {series.map(({ json, label, count, color }) => (
            <li key={json} style={{ '--color': color }}>
              <button
                type="button"
                disabled={json === OTHERS}
                title={`${label}: ${formatCount(count, 'record')}`}
                onClick={() => stack && toggleValue(table, stack.path, json)}
              >
                <span class="truncate">{label}</span>
              </button>
            </li>
          ))}
        </ul>
        <IconButton icon={ZoomOut} label="Zoom out" disabled={!range.value} onClick={zoomOut} />
      </div>
      <TimelineChart
        name={titleOf(wanted.column)}
        counts={counts}
        range={counts?.range ? { ...counts.range, isFilter: true } : wholeExtent.value}
        series={series}
        display={app.spelling.times.value}
        onNarrow={(to) => narrowTo(table, wanted, to)}
        onZoomOut={zoomOut}
      />
    </section>
  );
}
