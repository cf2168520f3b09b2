// The filter form's texts for a column of times.
import type { Filter, TimePath } from '../../engine/table/shared/types.ts';
import { formatInstant, parseInstant } from '../log/time-text.ts';
import type { TimeDisplay } from '../settings/spelling.ts';
import type { Test } from './sorts-and-filters.ts';

/** Undefined if the test, or what was typed for `==` or `!=`, is not about instants. Throws if it cannot be meant. */
export function typedTimeFilter(
  { path, time }: TimePath,
  test: Test,
  typed: readonly [string, string],
  display: TimeDisplay,
): Filter | undefined {
  const instantOf = (text: string) => {
    const instant = parseInstant(text, display);
    if (instant === undefined) throw new Error('Type a time such as 2024-05-01 10:00, or a date alone.');
    return instant;
  };
  const [first, second] = typed;
  if (test === 'between') {
    if (!second.trim()) return { path, test: '>=', json: String(instantOf(first)), time };
    if (!first.trim()) return { path, test: '<', json: String(instantOf(second)), time };
    const [from, to] = [instantOf(first), instantOf(second)];
    if (from >= to) throw new Error('The end must come after the start.');
    return { path, test, time, from, to };
  }
  const isEquality = (test === '==' || test === '!=') && parseInstant(first, display) !== undefined;
  const compares = isEquality || test === '<' || test === '<=' || test === '>' || test === '>=';
  return compares ? { path, test, json: String(instantOf(first)), time } : undefined;
}

/** What would be typed to make the filter again, if it is about instants. */
export function timesOf(filter: Filter, display: TimeDisplay): [string, string] | undefined {
  if (filter.test === 'between') return [formatInstant(filter.from, display), formatInstant(filter.to, display)];
  return 'json' in filter && filter.time && filter.json !== 'null'
    ? [formatInstant(Number(filter.json), display), '']
    : undefined;
}
