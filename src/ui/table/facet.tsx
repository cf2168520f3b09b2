import { ChevronDown, ChevronRight, CircleMinus, Plus } from 'lucide-preact';
import type { TargetedKeyboardEvent } from 'preact';
import { useState } from 'preact/hooks';
import { excludeValue, toggleValue } from '../../app/table/actions.ts';
import { MOST_OPEN_FACETS } from '../../app/table/table-counts.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { keptValues } from '../../app/table/value-filters.ts';
import { valueLabel } from '../../app/table/value-labels.ts';
import { formatCount } from '../../common/format.ts';
import { isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { FacetCounts } from '../../engine/table/shared/counts.ts';
import type { Column } from '../../engine/table/shared/types.ts';
import { Button } from '../kit/button.tsx';
import { Progress } from '../kit/progress.tsx';
import { toast } from '../kit/toast.tsx';
import { useAsync } from '../kit/use-async.ts';
import { titleOf } from './column-select.tsx';

const FIRST_VALUES = 5;
const MORE_VALUES = 25;
/** Of a field that has too many to list. */
const MOST_COMMON = 100;

interface FacetProps {
  table: TableState;
  column: Column;
}

export function Facet({ table, column }: FacetProps) {
  const [isInsisted, setInsisted] = useState(false);
  const { openFacets, shown } = table.counts;
  const isOpen = openFacets.value.includes(column);
  const at = shown.value?.wanted.facets.findIndex((path) => isSameColumn(path, column.path)) ?? -1;
  const counts = shown.value?.facets[at];
  const Arrow = isOpen ? ChevronDown : ChevronRight;

  function toggle(): void {
    if (!isOpen && openFacets.value.length >= MOST_OPEN_FACETS) toast('Close another facet first.');
    else table.arrange({ facets: new Map(table.layout.peek().facets).set(column.name, !isOpen) });
  }

  function body() {
    if (at < 0) return <p class="facet-note">Counting…</p>;
    if (counts) return <Values table={table} column={column} {...counts} />;
    if (isInsisted) return <CommonValues table={table} column={column} />;
    return (
      <Button variant="quiet" class="facet-more" onClick={() => setInsisted(true)}>
        Many values: count them
      </Button>
    );
  }

  return (
    <div class="facet">
      <h2>
        <button type="button" aria-expanded={isOpen} title={titleOf(column)} onClick={toggle}>
          <Arrow size={13} />
          <span class="truncate">{titleOf(column)}</span>
        </button>
      </h2>
      {isOpen && body()}
    </div>
  );
}

function CommonValues({ table, column }: FacetProps) {
  const [progress, setProgress] = useState<number>();
  const { value, error } = useAsync(
    (signal) => table.counts.commonValues(column.path, MOST_COMMON, { signal, onProgress: setProgress }),
    [table.counts.filtersKey.value],
  );
  if (value) return <Values table={table} column={column} values={value} />;
  return <div class="facet-note">{error ?? <Progress label={`Counting ${titleOf(column)}`} value={progress} />}</div>;
}

/** One stop for Tab: ↑ and ↓ go from value to value, and ← and → between keeping and excluding. */
function onArrow(event: TargetedKeyboardEvent<HTMLElement>): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const step = { ArrowUp: -2, ArrowDown: 2, ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  buttons[buttons.findIndex((button) => button.matches(':focus')) + step]?.focus();
}

type ValuesProps = FacetProps & Pick<FacetCounts, 'values'> & Partial<FacetCounts>;

function Values({ table, column, values, distinct, absent = [] }: ValuesProps) {
  const [limit, setLimit] = useState(FIRST_VALUES);
  const kept = keptValues(table.spec.value.filters ?? [], column.path);
  const total = table.counts.shown.value?.matchCount || 1;
  const name = titleOf(column);
  if (values.length > FIRST_VALUES && values[0]?.count === 1 && kept.length === 0)
    return <p class="facet-note">No value comes twice</p>;
  // Beside the kept values stand the others, to be kept as well.
  const offered = kept.length > 0 ? absent.toSorted((a, b) => Number(kept.includes(b)) - Number(kept.includes(a))) : [];
  const all = [...values, ...offered.map((json) => ({ json, count: 0 }))];
  // Better one more value than a button that shows only one.
  const listed = all.length > limit + 1 ? all.slice(0, limit) : all;

  /** Its line goes, so the keyboard goes to the facet's name. */
  function exclude(json: string, button: HTMLElement): void {
    button.closest('.facet')?.querySelector('button')?.focus();
    excludeValue(table, column.path, json);
  }

  return (
    <>
      <ul aria-label={`Values of ${name}`} onKeyDown={onArrow}>
        {listed.map(({ json, count }, at) => {
          const { label, level } = valueLabel(table, column, json);
          const isOffered = count === 0 && !kept.includes(json);
          return (
            <li
              key={json}
              data-level={level}
              data-offered={isOffered}
              style={{ '--share': `${(100 * count) / total}%` }}
            >
              <button
                type="button"
                class="facet-value"
                tabIndex={at === 0 ? 0 : -1}
                aria-pressed={isOffered ? undefined : kept.includes(json)}
                aria-label={isOffered ? `Also keep ${label}` : undefined}
                title={`${isOffered ? 'Also keep' : 'Keep'} rows where ${name} is ${label}`}
                onClick={() => toggleValue(table, column.path, json)}
              >
                <span class={json === 'null' ? 'truncate muted' : 'truncate mono'}>{label}</span>{' '}
                <span class="facet-count">{isOffered ? <Plus size={13} /> : formatCount(count)}</span>
              </button>
              <button
                type="button"
                class="facet-exclude"
                tabIndex={-1}
                aria-label={`Exclude ${label}`}
                title={`Exclude rows where ${name} is ${label}`}
                onClick={({ currentTarget }) => exclude(json, currentTarget)}
              >
                <CircleMinus size={14} />
              </button>
            </li>
          );
        })}
      </ul>
      {all.length === 0 && <p class="facet-note">No values</p>}
      {listed.length < all.length && (
        <Button variant="quiet" class="facet-more" onClick={() => setLimit(limit + MORE_VALUES)}>
          {distinct && kept.length === 0 ? `${formatCount(distinct - listed.length)} more` : 'More'}
        </Button>
      )}
    </>
  );
}
