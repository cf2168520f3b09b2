import type { Filter } from '../../engine/table/shared/types.ts';
import { formatInstant, formatRange } from '../log/time-text.ts';
import { labelOf } from '../selection/describe-node.ts';
import type { TimeDisplay } from '../settings/spelling.ts';
import { TEST_LABELS } from './sorts-and-filters.ts';

/** What a filter asks of its column, in words. */
export function describeTest(filter: Filter, display: TimeDisplay): string {
  const zone = display === 'local' ? '' : ' UTC';
  if (filter.test === 'between') return formatRange(filter, display) + zone;
  const label = filter.test === 'search' ? (filter.regex ? 'matches' : 'contains') : TEST_LABELS[filter.test];
  if ('text' in filter) return `${label} ${labelOf(JSON.stringify(filter.text))}`;
  if ('jsons' in filter) return `${label} ${labelOf(filter.jsons.join(', '))}`;
  if (!('json' in filter)) return label;
  if (filter.time && filter.json === 'null') return 'has no time';
  return `${label} ${filter.time ? formatInstant(Number(filter.json), display) + zone : labelOf(filter.json)}`;
}
