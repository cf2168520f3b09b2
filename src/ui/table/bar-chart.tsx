import { signal } from '@preact/signals';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Point } from '../../app/table/chart-data.ts';
import { scaleFor } from '../../app/table/chart-scale.ts';
import { Scroller } from '../../common/scroller.ts';
import { focusIfIdle } from '../kit/focus-view.ts';
import { keysOf } from '../kit/shortcuts.ts';
import { useScroller } from '../kit/use-scroller.ts';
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

const CURSOR_ID = 'chart-cursor';

const longest = (texts: readonly string[]) => texts.reduce((most, { length }) => Math.max(most, length), 0);

/** A bar for each row of the table. They lie on their sides, so that labels can be read however many there are. */
export function BarChart({ table, data, title }: PlotProps) {
  const { points, series } = data;
  const { scroller, scale, widths } = useMemo(
    () => ({
      scroller: new Scroller(signal(points.length), table.context.page.screen),
      scale: scaleFor(points.map(({ value }) => value)),
      widths: {
        '--key': `${longest(points.map(({ key }) => key?.text ?? 'null')) + 2}ch`,
        '--series': `${longest(series.map(seriesText))}ch`,
        '--value': `${longest(points.map(({ text }) => text))}ch`,
      },
    }),
    [data],
  );
  const { ref, frame } = useScroller(scroller);
  const [cursor, setCursor] = useState(0);
  const shown = points.slice(frame.first, frame.first + frame.count);
  useLayoutEffect(() => focusIfIdle(ref.current), []);

  function onKeyDown(event: KeyboardEvent) {
    const keys = keysOf(event);
    const page = scroller.rowsPerPage;
    const next = placeAfter(keys, { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page }, cursor, points.length);
    if (keys === 'Enter') openGroup(table, points[cursor]);
    if (next === undefined) return;
    event.preventDefault();
    setCursor(next);
    scroller.show(next);
  }

  function drawBar(point: Point) {
    const { row, key, series, text, value } = point;
    const label = [firstKeyText(table, key), ...series.keys.map(keyText)].join(', ');
    const [zero, end] = [scale.place(0), scale.place(value ?? 0)];
    return (
      // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the list keeps the focus, and takes the keys
      <div
        key={row}
        id={row === cursor ? CURSOR_ID : undefined}
        class="bar-row"
        role="option"
        aria-label={`${label}: ${text}`}
        aria-selected={row === cursor}
        aria-posinset={row + 1}
        aria-setsize={points.length}
        title={`${label}: ${text}`}
        onClick={() => setCursor(row)}
        onDblClick={() => openGroup(table, point)}
      >
        <span class="bar-key truncate">{firstKeyText(table, key)}</span>
        {series.keys.length > 0 && <span class="bar-series truncate">{seriesText(series)}</span>}
        <span class="bar-track" style={{ '--zero': percent(zero) }}>
          {value ? (
            <span
              style={{
                left: percent(Math.min(zero, end)),
                width: percent(Math.abs(end - zero)),
                background: colourOf(series),
              }}
            />
          ) : null}
        </span>
        <span class={value === undefined ? 'bar-value truncate muted' : 'bar-value truncate'}>{text}</span>
      </div>
    );
  }

  return (
    <div
      ref={ref}
      class="chart-plot bar-chart"
      role="listbox"
      tabIndex={0}
      aria-label={`Bar chart of ${title}`}
      aria-activedescendant={shown.some(({ row }) => row === cursor) ? CURSOR_ID : undefined}
      style={{ ...widths, '--row': `${scroller.rowHeight}px` }}
      onKeyDown={onKeyDown}
    >
      <div class="scroll-content" style={{ height: `${frame.height}px` }}>
        <div style={{ top: `${frame.top}px` }}>{shown.map(drawBar)}</div>
      </div>
    </div>
  );
}
