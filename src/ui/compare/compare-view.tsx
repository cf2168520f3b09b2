import { ChevronDown, ChevronUp, CircleCheck, FileOutput, SlidersHorizontal, TriangleAlert } from 'lucide-preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ComparisonRun, Result } from '../../app/compare/run.ts';
import type { ComparisonSession } from '../../app/compare/session.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { EmptyState } from '../kit/empty-state.tsx';
import { VIEW_ID } from '../kit/focus-view.ts';
import { Running, Unfinished } from '../kit/job-status.tsx';
import { useShortcut } from '../kit/shortcuts.ts';
import { toastError } from '../kit/toast.tsx';
import { LineList } from './line-list.tsx';
import { RulesPane } from './rules-pane.tsx';
import { SideBanners, WaitingForSides } from './side-status.tsx';
import { SidesBar } from './sides-bar.tsx';
import type { ValueView } from './value-dialog.tsx';
import './compare.css';

/** The least widths at which the rules stand beside the rows, and the two sides beside each other. */
const WIDTHS = { pane: 880, columns: 560 };

function useWidth() {
  const ref = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(innerWidth);
  useLayoutEffect(() => {
    const measure = () => setWidth(ref.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (ref.current) observer.observe(ref.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return { ref, width };
}

export function CompareView({ session, Value }: { session: ComparisonSession; Value: ValueView }) {
  const { ref, width } = useWidth();
  const [isDialogOpen, setDialogOpen] = useState(false);
  const hasPane = width >= WIDTHS.pane;
  const { old, new: next } = session.sides.value;
  const run = session.run.value;
  const result = run?.result.value;
  const summary = result?.comparison.summary;
  const hasRemarks = summary && summary.keyFlaws.length + summary.notices.length > 0;
  useShortcut('s', () => session.swap());

  return (
    <section ref={ref} class="compare" aria-label="Comparison" data-stacked={width < WIDTHS.columns}>
      <div id={VIEW_ID} class="compare-main">
        <SidesBar session={session} />
        {old && next && (
          <div class="toolbar compare-bar">
            <p class="compare-counts" role="status">
              {result && <Counts {...result} />}
            </p>
            {run && <Running job={run.job} label="Comparing" />}
            {run && result && summary?.changeCount !== 0 && <Steps session={session} run={run} result={result} />}
            {!hasPane && (
              <Button
                variant="quiet"
                icon={hasRemarks ? TriangleAlert : SlidersHorizontal}
                onClick={() => setDialogOpen(true)}
              >
                Rules{hasRemarks && ' and notices'}
              </Button>
            )}
          </div>
        )}
        <SideBanners session={session} />
        {run && <Unfinished job={run.job} whenStopped="Comparing was stopped." />}
        {!run && <WaitingForSides session={session} />}
        {result && summary?.changeCount === 0 && <NoDifferences session={session} result={result} />}
        {run && result && summary?.changeCount !== 0 && (
          <LineList
            key={result}
            {...{ session, Value }}
            pair={run.pair}
            lines={result.lines}
            isStacked={width < WIDTHS.columns}
          />
        )}
      </div>
      {hasPane && old && next && (
        <section class="compare-pane" aria-label="Rules and notices">
          <RulesPane session={session} />
        </section>
      )}
      {!hasPane && isDialogOpen && (
        <Dialog title="Rules and notices" onClose={() => setDialogOpen(false)}>
          <RulesPane session={session} />
        </Dialog>
      )}
    </section>
  );
}

function Counts({ comparison: { summary }, key }: Result) {
  const { added, removed, changed, same } = summary.records;
  const counts = { added, removed, changed, unchanged: same };
  return (
    <>
      <span class="visually-hidden">Records: </span>
      {Object.entries(counts).map(([word, count]) => (
        <span key={word} data-count={count > 0 ? word : undefined}>
          <strong>{formatCount(count)}</strong> {word}{' '}
        </span>
      ))}
      {summary.changesOutsideRecords > 0 && (
        <span>{formatCount(summary.changesOutsideRecords, 'change')} outside the records </span>
      )}
      <span class="truncate">
        {key ? (
          <>
            by <code>{visible(key)}</code>
          </>
        ) : (
          'in order'
        )}
      </span>
    </>
  );
}

function Steps({ session, run, result }: { session: ComparisonSession; run: ComparisonRun; result: Result }) {
  const { lines, comparison } = result;
  const { changeCount } = comparison.summary;
  const number = lines.changeNumber.value;
  useShortcut('n', () => lines.step(1));
  useShortcut('N', () => lines.step(-1));
  return (
    <div class="compare-steps">
      {/* As wide as it will get, so that the buttons stay under the pointer. */}
      <span class="muted" role="status" style={{ minWidth: `${2 * formatCount(changeCount).length + 2}ch` }}>
        {number ? `${formatCount(number)} of ${formatCount(changeCount)}` : formatCount(changeCount, 'change')}
      </span>
      <IconButton icon={ChevronUp} label="Previous change" aria-keyshortcuts="Shift+N" onClick={() => lines.step(-1)} />
      <IconButton icon={ChevronDown} label="Next change" aria-keyshortcuts="N" onClick={() => lines.step(1)} />
      <Button
        variant="quiet"
        class="compare-open"
        icon={FileOutput}
        disabled={run.isSaving.value}
        onClick={() => session.openChanges().catch(toastError)}
      >
        Open as a document
      </Button>
    </div>
  );
}

function NoDifferences({ session, result }: { session: ComparisonSession; result: Result }) {
  const ignored = session.request.value.ignore?.length;
  const pair = session.run.value?.pair;
  const isDamaged = pair && pair.old.problemCount + pair.new.problemCount > 0;
  return (
    <EmptyState icon={CircleCheck} title={isDamaged ? 'No differences in what could be read' : 'No differences'}>
      White space, the order of keys and the spelling of values do not count.
      {result.key && ' Records are matched by their key, so neither does their order.'}
      {ignored ? ` ${formatCount(ignored, 'path is', 'paths are')} ignored.` : ''}
    </EmptyState>
  );
}
