import { app } from '../../app/instance.ts';
import { columnOf, commonBars, histogramOf } from '../../app/profile/bars.ts';
import { type TimeFields, withItsTime } from '../../app/profile/time-fields.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { formatBytes, formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { formatShare, rangeOf, roundPercentile, typesOf } from '../../engine/profile/describe.ts';
import type { FieldProfile, Percentile, Profile } from '../../engine/profile/shared/types.ts';
import type { TimeUnit } from '../../engine/table/shared/types.ts';
import { CommonChart, HistogramChart } from './charts.tsx';

interface FieldCardProps {
  profile: Profile;
  field: FieldProfile;
  times: TimeFields;
}

export function FieldCard({ profile, field, times }: FieldCardProps) {
  const name = labelOf(field.name);
  const column = columnOf(profile, field);
  const time = times.get(field.name);
  const histogram = field.count > 1 && (time ? time.histogram : histogramOf(field, column));
  const common = field.count > 1 ? commonBars(field, column) : [];
  const types = typesOf(field);
  return (
    <li class="field-card" aria-label={name}>
      <div>
        <div class="cluster">
          <h2 class="mono">{name}</h2>
          {types.map(([type, count]) => (
            <span key={type} class={`field-type json-${type}`}>
              {types.length > 1 ? `${type} ${formatShare(count, field.count)}` : type}
            </span>
          ))}
          {time && <span class="field-type">time</span>}
        </div>
        <dl>
          {factsOf(field, time?.unit).map(([term, value]) => (
            <div key={term}>
              <dt>{term}</dt> <dd title={value}>{value}</dd>
            </div>
          ))}
        </dl>
      </div>
      {histogram && <HistogramChart name={name} histogram={histogram} />}
      {common.length > 0 && <CommonChart name={name} bars={common} total={field.count} />}
    </li>
  );
}

function describePercentile(percentile: Percentile): string {
  const { value, error } = roundPercentile(percentile);
  return percentile.estimated ? `about ${value} (± ${error})` : String(value);
}

/** Times have no use for a mean, and the order of their text need not be theirs. */
function factsOf(field: FieldProfile, unit: TimeUnit | undefined): [term: string, value: string][] {
  const { count, missing, types, distinct, bytes } = field;
  const numbers = unit ? undefined : field.numbers;
  const range = (unit && !field.numbers ? undefined : rangeOf(field)) ?? [];
  const [min, max] = range.map((bound) => (unit ? withItsTime(bound, unit, app.spelling.times.value) : bound));
  const part = (some = 0) => some > 0 && `${formatCount(some)} (${formatShare(some, count + missing)})`;
  const facts = {
    Values: `${formatCount(count)} in ${formatBytes(bytes)}`,
    Missing: part(missing),
    Null: part(types.null),
    Distinct: distinct.count > 0 && `${distinct.estimated ? 'about ' : ''}${formatCount(distinct.count)}`,
    Least: min,
    Greatest: max,
    Mean: typeof numbers?.mean === 'number' && String(numbers.mean),
    Median: numbers && describePercentile(numbers.median),
    p95: numbers && describePercentile(numbers.p95),
    p99: numbers && describePercentile(numbers.p99),
  };
  return Object.entries(facts).flatMap(([term, value]) => (value ? [[term, visible(value)] as [string, string]] : []));
}
