import type { ComponentChildren } from 'preact';
import { app } from '../../app/instance.ts';
import type { ChartBar, Histogram } from '../../app/profile/bars.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { formatShare } from '../../engine/profile/describe.ts';
import { rove } from '../kit/arrow-key-focus.ts';

export function HistogramChart({ name, histogram }: { name: string; histogram: Histogram }) {
  const { title, from, to, bars } = histogram;
  return (
    <div class="histogram">
      <Bars label={`${title} of ${name}`} bars={bars} keys={['ArrowLeft', 'ArrowRight']} />
      <p aria-hidden="true">
        <span class="truncate">{from}</span>
        <span>{title}</span>
        <span class="truncate">{to}</span>
      </p>
    </div>
  );
}

export function CommonChart({ name, bars, total }: { name: string; bars: readonly ChartBar[]; total: number }) {
  return (
    <div class="common-values">
      <Bars label={`Most common values of ${name}`} bars={bars} keys={['ArrowUp', 'ArrowDown']}>
        {({ label, count }) => (
          <>
            <code class="truncate">{visible(label)}</code>
            <span class="muted">{formatShare(count, total)}</span>
          </>
        )}
      </Bars>
    </div>
  );
}

interface BarsProps {
  label: string;
  bars: readonly ChartBar[];
  keys: readonly [back: string, forth: string];
  children?(bar: ChartBar): ComponentChildren;
}

/** One stop for Tab, with arrow keys between its bars. */
function Bars({ label, bars, keys, children }: BarsProps) {
  const most = Math.max(...bars.map(({ count }) => count));
  const first = bars.find(({ count }) => count > 0);
  return (
    <div role="toolbar" aria-label={label} onKeyDown={(event) => rove(event, ...keys)}>
      {bars.map((bar) => {
        const { count, filters } = bar;
        const text = `${visible(bar.label)}: ${formatCount(count)}`;
        return (
          <button
            key={bar.label}
            type="button"
            class="chart-bar"
            style={{ '--share': `${(100 * count) / most}%` }}
            title={filters ? `${text}. Show them in the table.` : text}
            aria-label={text}
            aria-disabled={!filters}
            disabled={count === 0}
            tabIndex={bar === first ? 0 : -1}
            onClick={() => filters && app.tables.showFiltered(filters)}
          >
            {children?.(bar)}
          </button>
        );
      })}
    </div>
  );
}
