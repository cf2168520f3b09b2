import { KEY } from '../../engine/table/shared/column-path.ts';
import type { Column, TimeUnit } from '../../engine/table/shared/types.ts';

export const COLUMN_WIDTHS = { min: 48, max: 1200 } as const;

/** How groups are drawn. `column` names the number; without it, that is the first summary, or else the count. */
export interface Chart {
  readonly kind: 'bar' | 'line';
  readonly column?: string;
}

/** How the user has arranged the columns, by name. Columns that it does not name keep the file's order. */
export interface Layout {
  readonly order?: readonly string[];
  readonly hidden?: ReadonlySet<string>;
  readonly pinned?: ReadonlySet<string>;
  /** Those that were unpinned, which matters for the keys: they start pinned. */
  readonly unpinned?: ReadonlySet<string>;
  readonly widths?: ReadonlyMap<string, number>;
  /** Where the user has overruled the guess of whether a column holds times. */
  readonly times?: ReadonlyMap<string, TimeUnit | 'none'>;
  /** The column that the timeline goes by, or false to have none. */
  readonly timeline?: string | false;
  /** The column that the timeline is stacked by, or false for none. */
  readonly stack?: string | false;
  readonly showsFacets?: boolean;
  /** The facets that were opened or closed. */
  readonly facets?: ReadonlyMap<string, boolean>;
  /** Takes the grid's place while the table is grouped. */
  readonly chart?: Chart;
}

export interface PlacedColumn extends Column {
  /** Its position among the columns shown. */
  readonly at: number;
  readonly left: number;
  readonly width: number;
  readonly pinned: boolean;
}

function isPinned({ name, path }: Column, { pinned, unpinned }: Layout): boolean {
  return pinned?.has(name) === true || (path === KEY && !unpinned?.has(name));
}

/** All columns, hidden ones too, with the pinned ones first. */
export function ordered(columns: readonly Column[], layout: Layout): Column[] {
  const { order = [] } = layout;
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  const rankOf = ({ name }: Column) => ranks.get(name) ?? order.length;
  const loose = (column: Column) => (isPinned(column, layout) ? 0 : 1);
  return columns.toSorted((a, b) => loose(a) - loose(b) || rankOf(a) - rankOf(b));
}

/** The columns shown, side by side from `start` on. */
export function place(
  columns: readonly Column[],
  layout: Layout,
  start: number,
  naturalWidth: (column: Column) => number,
): PlacedColumn[] {
  let right = start;
  return ordered(columns, layout)
    .filter(({ name }) => !layout.hidden?.has(name))
    .map((column, at) => {
      const width = layout.widths?.get(column.name) ?? naturalWidth(column);
      right += width;
      return { ...column, at, left: right - width, width, pinned: isPinned(column, layout) };
    });
}

/** The pinned columns, and those that reach into a range of pixels. */
export function columnsBetween(columns: readonly PlacedColumn[], from: number, to: number): PlacedColumn[] {
  return columns.filter(({ pinned, left, width }) => pinned || (left + width > from && left < to));
}

/** Puts a column in another's place, and pins it if that one is pinned. */
export function move(layout: Layout, columns: readonly Column[], name: string, target: string): Layout {
  const names = ordered(columns, layout).map((column) => column.name);
  const order = names.filter((other) => other !== name).toSpliced(names.indexOf(target), 0, name);
  const pins = columns.some((column) => column.name === target && isPinned(column, layout));
  return mark({ ...layout, order }, 'pinned', [name], pins);
}

export function mark(layout: Layout, as: 'hidden' | 'pinned', names: readonly string[], on: boolean): Layout {
  const marked = new Set(layout[as]);
  for (const name of names) marked[on ? 'add' : 'delete'](name);
  const unpinned = as === 'pinned' && !on ? new Set([...(layout.unpinned ?? []), ...names]) : layout.unpinned;
  return { ...layout, [as]: marked, unpinned };
}

export function resize(layout: Layout, name: string, width: number): Layout {
  const allowed = Math.round(Math.max(COLUMN_WIDTHS.min, Math.min(COLUMN_WIDTHS.max, width)));
  return { ...layout, widths: new Map(layout.widths).set(name, allowed) };
}
