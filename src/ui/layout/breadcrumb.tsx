import { ChevronRight } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { visible } from '../../common/visible-text.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import './breadcrumb.css';

const MOST_STEPS = 12;

export function Breadcrumb() {
  const ref = useRef<HTMLOListElement>(null);
  const { trail: reached = [], path = [] } = app.selection.current.value ?? {};
  const trail = app.records.current.value?.trail ?? reached;
  const skipped = Math.max(0, trail.length - MOST_STEPS);
  const steps = ['root', ...trail.map((row) => labelOf(app.spelling.choose(row.key ?? row.index, row.writtenKey)))].map(
    (label, depth) => ({
      label,
      depth,
    }),
  );
  const missing = visible(formatPath(path.slice(reached.length), 'jq'));

  useLayoutEffect(() => {
    // Reading the width lays the page out, which the first rows should not wait for.
    if (path.length > 0) ref.current?.scrollTo({ left: ref.current.scrollWidth });
  }, [trail]);

  return (
    <nav class="breadcrumb" aria-label="Path">
      <ol ref={ref}>
        {steps.toSpliced(1, Math.max(0, skipped - 1)).map(({ label, depth }) => (
          <li key={depth}>
            {depth > 0 && <ChevronRight size={12} />}
            <button
              type="button"
              class="truncate"
              aria-current={depth === trail.length ? 'location' : undefined}
              onClick={() => app.selection.select(trail.slice(0, depth))}
            >
              {depth > 0 && depth === skipped ? '…' : label}
            </button>
          </li>
        ))}
        {path.length > reached.length && (
          <li class="breadcrumb-missing">
            <span role="status">
              {app.shown.isComplete.value ? `has no ${missing}` : `waiting for ${missing} to be indexed`}
            </span>
          </li>
        )}
      </ol>
    </nav>
  );
}
