// The rows of a grouped table, as what a chart draws.
import type { Cell, Column, Grouping, TableView } from '../../engine/table/shared/types.ts';

/** A chart has the table's first rows, up to this many. */
export const MOST_POINTS = 10_000;
/** The colours `--series-1` and up. */
export const SERIES_COLOURS = 8;
const ROWS_PER_READ = 1000;

type Key = readonly (Cell | undefined)[];

/** One group, which is one row of the table. */
export interface Point {
  readonly row: number;
  /** What it is grouped by first. */
  readonly key: Cell | undefined;
  readonly series: Series;
  /** As the table shows it. */
  readonly text: string;
  /** Undefined unless it is a finite number. */
  readonly value: number | undefined;
}

/** The groups that have the same keys after the first. */
export interface Series {
  readonly keys: Key;
  records: number;
  /** From 1. Only the series with the most records have one. */
  colour?: number;
}

export interface ChartData {
  readonly points: readonly Point[];
  readonly series: readonly Series[];
  /** Of the table, which may have more than there are points. */
  readonly groupCount: number;
  /** Whether the number drawn is the count, which is 0 where there is no group. */
  readonly isCount: boolean;
}

/** The count, and the summaries that have some number. */
export function drawableColumns(columns: readonly Column[], { by }: Grouping): Column[] {
  return columns.slice(by.length).filter(({ kinds }) => kinds.includes('number'));
}

/** The same for keys that the table has in one group, as it has 1 and 1.0. */
export function identityOf(cell: Cell | undefined): string {
  const isShortNumber = cell?.kind === 'number' && cell.text.length <= 15;
  return JSON.stringify([cell?.kind, isShortNumber ? String(Number(cell.text)) : cell?.text]);
}

export async function readChart(
  view: TableView,
  { by }: Grouping,
  drawn: Column,
  { signal, mostPoints = MOST_POINTS }: { signal?: AbortSignal; mostPoints?: number } = {},
): Promise<ChartData> {
  const keysAndCount = view.columns?.slice(0, by.length + 1) ?? [];
  const paths = [...keysAndCount, drawn].map(({ path }) => path);
  const wanted = Math.min(view.rowCount, mostPoints);
  const points: Point[] = [];
  const known = new Map<string, Series>();
  for (let from = 0; from < wanted; from += ROWS_PER_READ) {
    for (const { cells } of await view.rows(from, Math.min(ROWS_PER_READ, wanted - from), paths, { signal })) {
      const [key, ...keys] = cells.slice(0, by.length);
      const [count, cell] = cells.slice(by.length);
      const identity = keys.map(identityOf).join();
      const series = known.get(identity) ?? { keys, records: 0 };
      known.set(identity, series);
      series.records += Number(count?.text);
      const number = cell?.kind === 'number' ? Number(cell.text) : Number.NaN;
      const text = cell?.kind === 'string' ? JSON.stringify(cell.text) : (cell?.text ?? 'null');
      points.push({ row: points.length, key, series, text, value: Number.isFinite(number) ? number : undefined });
    }
  }
  const series = [...known.values()].sort((a, b) => b.records - a.records);
  for (const [at, one] of series.slice(0, SERIES_COLOURS).entries()) one.colour = at + 1;
  return { points, series, groupCount: view.rowCount, isCount: drawn.name === keysAndCount.at(-1)?.name };
}
