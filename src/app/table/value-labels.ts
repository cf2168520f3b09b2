// The values that facets and the timeline count, as they are shown.
import { MOST_SERIES, OTHERS } from '../../engine/table/shared/counts.ts';
import type { TimeCounts } from '../../engine/table/shared/time-counts.ts';
import type { Column } from '../../engine/table/shared/types.ts';
import { LEVELS, type Level } from '../log/levels.ts';
import { labelOf } from '../selection/describe-node.ts';
import type { TableState } from './table-state.ts';

export interface ValueLabel {
  readonly json: string;
  readonly label: string;
  readonly level?: Level;
}

/** A string has quotes only where it could be taken for something else. */
export function valueLabel(table: TableState, column: Column, json: string): ValueLabel {
  if (json === OTHERS) return { json, label: 'others' };
  if (json === 'null') return { json, label: 'null or missing' };
  const text = json.startsWith('"') ? String(JSON.parse(json)) : json;
  const level = table.levelOf(column, text);
  if (level && /^-?\d+$/.test(text)) return { json, level, label: `${text} ${level}` };
  if (!json.startsWith('"')) return { json, label: json };
  const isUnclear = text !== text.trim() || (column.kinds.length > 1 && /^(-?\d[\d.e+-]*|true|false|null)$/.test(text));
  return { json, level, label: labelOf(isUnclear ? json : text) };
}

export interface Series extends ValueLabel {
  readonly count: number;
  /** The values that it stands for. */
  readonly members: readonly string[];
}

/** From the bottom of a bar up: the gravest levels, or else the most common values, and then all others as one. */
export function seriesOf(table: TableState, column: Column, times: TimeCounts): Series[] {
  const all = Array.from(times.series, ([json, spans]) => ({
    ...valueLabel(table, column, json),
    count: [...spans.values()].reduce((sum, count) => sum + count, 0),
    members: [json],
  }));
  const rankOf = ({ json, level }: Series) => (level ? LEVELS.indexOf(level) : LEVELS.length + Number(json === OTHERS));
  all.sort((a, b) => rankOf(a) - rankOf(b) || b.count - a.count);
  const named = all.filter(({ json }) => json !== OTHERS).slice(0, MOST_SERIES);
  const rest = all.filter((series) => !named.includes(series));
  const count = rest.reduce((sum, series) => sum + series.count, 0);
  const others = { ...valueLabel(table, column, OTHERS), count, members: rest.map(({ json }) => json) };
  return count > 0 ? [...named, others] : named;
}

/** A colour's number for each value. A value keeps the one that it had, so that a filter does not repaint the chart. */
export function keptColors(earlier: ReadonlyMap<string, number>, values: readonly string[]): Map<string, number> {
  const kept = new Map([...earlier].filter(([json]) => values.includes(json)));
  const free = Array.from({ length: MOST_SERIES }, (_, at) => at + 1).filter(
    (color) => ![...kept.values()].includes(color),
  );
  for (const json of values) if (!kept.has(json) && json !== OTHERS) kept.set(json, free.shift() ?? 1);
  return kept;
}
