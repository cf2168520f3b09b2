import type { TargetedMouseEvent } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Line, linesOf, type Stop } from '../../app/table/chart-lines.ts';
import { type Scale, scaleFor } from '../../app/table/chart-scale.ts';
import { timeTicks } from '../../app/table/chart-times.ts';
import { formatCount } from '../../common/format.ts';
import { focusIfIdle } from '../kit/focus-view.ts';
import { keysOf } from '../kit/shortcuts.ts';
import {
  colourOf,
  firstKeyText,
  keyText,
  openGroup,
  type PlotProps,
  percent,
  placeAfter,
  seriesText,
} from './chart-parts.ts';

/** The drawing is this wide and high, and is stretched to fit. */
const SIZE = 1000;
/** With more stops, only a point that has no neighbour gets a dot. */
const MOST_DOTTED = 60;

/** The first key runs from left to right. A cursor on it has its values read out below. */
export function LineChart({ table, data, title }: PlotProps) {
  const { stops, lines, scale, drawing } = useMemo(() => {
    const { stops, lines } = linesOf(data);
    const scale = scaleFor(lines.flatMap(({ values }) => values));
    return { stops, lines, scale, drawing: lines.map((line) => drawLine(line, stops, scale)).reverse() };
  }, [data]);
  const [at, setAt] = useState(0);
  const [chosen, setChosen] = useState(0);
  const plot = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => focusIfIdle(plot.current), []);
  const [stop, line] = [stops[at], lines[chosen]];
  if (!stop || !line) return null;

  const textOf = ({ series, values }: Line) => stop.points.get(series)?.text ?? String(values[at] ?? 'no group');
  const stopText = firstKeyText(table, stop.key);
  const ends = [...new Set([stops[0], stops.at(-1)])].map((end) => firstKeyText(table, end?.key));
  const labels = (table.spec.value.group?.span && timeTicks(stops, table.context.spelling.times.value)) || ends;
  const open = () => openGroup(table, stop.points.get(line.series));

  function onKeyDown(event: KeyboardEvent) {
    const keys = keysOf(event);
    const page = Math.ceil(stops.length / 10);
    const next = placeAfter(keys, { ArrowLeft: -1, ArrowRight: 1, PageUp: page, PageDown: -page }, at, stops.length);
    if (next !== undefined) setAt(next);
    else if (keys === 'ArrowDown') setChosen((chosen + 1) % lines.length);
    else if (keys === 'ArrowUp') setChosen((chosen + lines.length - 1) % lines.length);
    else if (keys === 'Enter') open();
    else return;
    event.preventDefault();
  }

  function point({ clientX, clientY, currentTarget }: TargetedMouseEvent<HTMLElement>) {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    const next = nearest(
      stops.map(({ x }) => x),
      (clientX - left) / width,
    );
    const heights = lines.map(({ values }) => scale.place(values[next] ?? Number.NaN));
    setAt(next);
    setChosen(nearest(heights, (bottom - clientY) / height));
  }

  return (
    <div class="line-chart">
      <div
        class="line-ticks"
        aria-hidden="true"
        style={{ width: `${Math.max(...scale.ticks.map(({ label }) => label.length))}ch` }}
      >
        {scale.ticks.map(({ value, label }) => (
          <span key={value} style={{ bottom: percent(scale.place(value)) }}>
            {label}
          </span>
        ))}
      </div>
      <div
        ref={plot}
        class="chart-plot"
        role="slider"
        tabIndex={0}
        aria-label={`Line chart of ${title}`}
        aria-description={
          lines.length > 1 ? 'Left and right move along the line. Up and down choose another.' : undefined
        }
        aria-valuemin={1}
        aria-valuemax={stops.length}
        aria-valuenow={at + 1}
        aria-valuetext={`${[stopText, ...line.series.keys.map(keyText)].join(', ')}: ${textOf(line)}`}
        onKeyDown={onKeyDown}
        onPointerDown={point}
        onPointerMove={point}
        onDblClick={open}
      >
        {scale.ticks.map(({ value }) => (
          <div key={value} class="line-rule" data-zero={value === 0} style={{ bottom: percent(scale.place(value)) }} />
        ))}
        <div class="line-cursor" style={{ left: percent(stop.x) }} />
        <svg viewBox={`0 0 ${SIZE} ${SIZE}`} preserveAspectRatio="none" aria-hidden="true">
          {drawing}
        </svg>
        {line.values[at] !== undefined && (
          <div
            class="line-point"
            style={{
              left: percent(stop.x),
              bottom: percent(scale.place(line.values[at])),
              background: colourOf(line.series),
            }}
          />
        )}
      </div>
      <div class="line-keys" aria-hidden="true">
        {labels.map((label, place) => (
          <span key={place} class="truncate">
            {label}
          </span>
        ))}
      </div>
      <div class="line-readout">
        <p class="truncate" title={stopText}>
          {stopText}
        </p>
        <ul aria-label="Values at the cursor">
          {lines.map((one) => (
            <li
              key={one.series.colour}
              aria-current={lines.length > 1 && one === line}
              style={{ '--colour': colourOf(one.series) }}
            >
              {one.series.keys.length > 0 && <span class="truncate">{seriesText(one.series)}</span>}{' '}
              <span class="line-value truncate">{textOf(one)}</span>
            </li>
          ))}
        </ul>
        {lines.length < data.series.length && (
          <p class="line-note muted">
            Of {formatCount(data.series.length)} series, these {lines.length} have the most records. Bars show them all.
          </p>
        )}
      </div>
    </div>
  );
}

function nearest(places: readonly number[], wanted: number): number {
  let [best, distance] = [0, Number.POSITIVE_INFINITY];
  for (const [at, place] of places.entries()) {
    if (Math.abs(place - wanted) < distance) [best, distance] = [at, Math.abs(place - wanted)];
  }
  return best;
}

function drawLine({ series, values }: Line, stops: readonly Stop[], scale: Scale) {
  let [stroke, dots] = ['', ''];
  for (const [at, value] of values.entries()) {
    if (value === undefined) continue;
    const place = `${(SIZE * (stops[at]?.x ?? 0)).toFixed(1)} ${(SIZE * (1 - scale.place(value))).toFixed(1)}`;
    const starts = values[at - 1] === undefined;
    stroke += `${starts ? 'M' : 'L'}${place}`;
    if (stops.length <= MOST_DOTTED || (starts && values[at + 1] === undefined)) dots += `M${place}h0`;
  }
  return (
    <g key={series.colour} style={{ stroke: colourOf(series) }}>
      <path d={stroke} />
      <path class="line-dots" d={dots} />
    </g>
  );
}
