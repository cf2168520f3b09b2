import type { TargetedKeyboardEvent, TargetedPointerEvent } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { barsOf, type TimeBar, ticksOf } from '../../app/log/time-bars.ts';
import { formatRange, formatWidth, zoneName } from '../../app/log/time-text.ts';
import type { TimeDisplay } from '../../app/settings/spelling.ts';
import type { Series } from '../../app/table/value-labels.ts';
import { formatCount } from '../../common/format.ts';
import type { Counts } from '../../engine/table/shared/counts.ts';
import type { TimeRange } from '../../engine/table/shared/types.ts';

/** Pixels. */
const LEAST_BAR = 6;
const LEAST_TICK = 84;
/** A series that has any records in a bar is at least this share of the chart high, so that a few errors show. */
const LEAST_PART = 0.02;

type Colored = Series & { readonly color: string };

interface TimelineChartProps {
  name: string;
  counts: Counts | undefined;
  range: (TimeRange & { isFilter?: boolean }) | undefined;
  series: readonly Colored[];
  display: TimeDisplay;
  onNarrow(range: TimeRange): void;
  onZoomOut(): void;
}

function partsOf(bar: TimeBar, series: readonly Colored[]) {
  const parts = series.map((one) => ({
    ...one,
    count: one.members.reduce((sum, json) => sum + (bar.parts.get(json) ?? 0), 0),
  }));
  return parts.filter(({ count }) => count > 0);
}

function joined(bars: readonly TimeBar[]): TimeBar {
  const parts = new Map<string, number>();
  for (const [json, count] of bars.flatMap((bar) => [...bar.parts])) parts.set(json, (parts.get(json) ?? 0) + count);
  const count = bars.reduce((sum, bar) => sum + bar.count, 0);
  return { from: bars[0]?.from ?? 0, to: bars.at(-1)?.to ?? 0, count, parts };
}

function barStyle(bar: TimeBar, series: readonly Colored[], most: number) {
  const parts = series.length > 0 ? partsOf(bar, series) : [{ count: bar.count, color: 'var(--series-1)' }];
  let top = 0;
  const stops = parts.map(({ count, color }) => {
    const bottom = top;
    top += count > 0 ? Math.max(LEAST_PART, count / most) * 90 : 0;
    return `${color} ${bottom}% ${top}%`;
  });
  return { backgroundImage: `linear-gradient(to top, ${[...stops, `transparent ${top}% 100%`]})` };
}

/** Bars, of which a drag or the keys choose a run to narrow to. */
export function TimelineChart({ name, counts, range, series, display, onNarrow, onZoomOut }: TimelineChartProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [pixels, setPixels] = useState(0);
  /** The bar where the choice began, and the one that it has reached. */
  const [choice, setChoice] = useState<readonly [number, number]>();
  const [stop, setStop] = useState(0);
  const isDragging = useRef(false);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setPixels(frame.current?.clientWidth ?? 0));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const chart = useMemo(
    () => counts && range && pixels > 0 && barsOf(counts.times, range, pixels / LEAST_BAR, display),
    [counts?.times, range?.from, range?.to, pixels, display],
  );
  const { bars = [], width = 1, strays = 0 } = chart || {};
  const most = Math.max(1, ...bars.map(({ count }) => count));
  const describe = (bar: TimeBar) => {
    const parts = partsOf(bar, series).map(({ label, count }) => `${label} ${formatCount(count)}`);
    return `${formatRange(bar, display)}: ${[formatCount(bar.count, 'record'), ...parts].join(', ')}`;
  };
  const drawn = useMemo(
    () => bars.map((bar) => ({ label: describe(bar), style: barStyle(bar, series, most) })),
    [chart, series],
  );
  const within = (at: number) => Math.max(0, Math.min(bars.length - 1, at));
  const runOf = (ends: readonly number[]) => bars.slice(Math.min(...ends), Math.max(...ends) + 1);
  const chosen = choice ? runOf(choice) : [];
  const untimed = counts ? counts.matchCount - strays - joined(bars).count : 0;

  function narrow(ends: readonly number[]): void {
    const { from, to } = joined(runOf(ends));
    setChoice(undefined);
    if (from < to) onNarrow({ from, to });
  }

  function barUnder({ clientX, currentTarget }: TargetedPointerEvent<HTMLElement>): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return within(Math.floor(((clientX - left) / width) * bars.length));
  }

  function onPointerDown(event: TargetedPointerEvent<HTMLElement>) {
    if (event.button !== 0) return;
    isDragging.current = true;
    event.currentTarget.setPointerCapture(event.pointerId);
    setChoice([barUnder(event), barUnder(event)]);
  }

  function onPointerMove(event: TargetedPointerEvent<HTMLElement>) {
    const at = barUnder(event);
    setChoice((now) => (now?.[1] === at ? now : [isDragging.current && now ? now[0] : at, at]));
  }

  function onPointerUp(event: TargetedPointerEvent<HTMLElement>) {
    if (isDragging.current) narrow([choice?.[0] ?? barUnder(event), barUnder(event)]);
    isDragging.current = false;
  }

  function cancel(): void {
    isDragging.current = false;
    setChoice(undefined);
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const [from, now] = [choice?.[0] ?? within(stop), within(stop)];
    const steps = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10, Home: -bars.length, End: bars.length };
    const step = new Map(Object.entries(steps)).get(event.key);
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (step !== undefined) {
      const to = within(now + step);
      event.currentTarget.querySelectorAll('button')[to]?.focus();
      setChoice([event.shiftKey ? from : to, to]);
    } else if (['Enter', ' ', '+', '='].includes(event.key)) narrow([from, now]);
    else if (['-', 'Backspace'].includes(event.key)) onZoomOut();
    else if (event.key === 'Escape') cancel();
    else return;
    event.preventDefault();
  }

  // The bar that had the keyboard may be gone, where the new range has fewer.
  const hadFocus = frame.current?.matches(':focus-within');
  useLayoutEffect(() => {
    if (hadFocus && !frame.current?.matches(':focus-within'))
      frame.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }, [chart]);

  const notes = [
    range && `${formatRange(joined(bars), display)} ${zoneName(display)}`,
    `${formatWidth(width)} a bar, at most ${formatCount(most)}`,
    strays > 0 && `${formatCount(strays)} far outside`,
    untimed > 0 && `${formatCount(untimed)} without a time`,
  ];
  return (
    <div ref={frame} class="timeline-chart">
      <div
        role="toolbar"
        aria-label={`Records by ${name}`}
        {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
        onPointerCancel={cancel}
        onPointerLeave={() => isDragging.current || cancel()}
      >
        {drawn.map(({ label, style }, at) => (
          <button
            key={at}
            type="button"
            tabIndex={at === within(stop) ? 0 : -1}
            aria-label={label}
            data-chosen={choice && at >= Math.min(...choice) && at <= Math.max(...choice)}
            style={style}
            onFocus={() => setStop(at)}
            // A screen reader clicks without a pointer.
            onClick={({ detail }) => detail === 0 && narrow([at])}
          />
        ))}
      </div>
      <div class="timeline-axis" aria-hidden="true">
        {ticksOf({ bars, width, strays }, pixels / LEAST_TICK, display).map(({ share, text }) => (
          <span key={share} style={{ left: `${100 * share}%` }}>
            {text}
          </span>
        ))}
      </div>
      <p class="timeline-note truncate">
        {chosen.length > 0
          ? describe(joined(chosen))
          : bars.length > 0
            ? notes.filter(Boolean).join(' · ')
            : counts && 'No record has a time.'}
      </p>
    </div>
  );
}
