import { batch } from '@preact/signals';
import { until } from '../../common/watch.ts';
import { readHeader } from '../../engine/table/read-header.ts';
import { isField, isSameColumn } from '../../engine/table/shared/column-path.ts';
import type {
  Column,
  ColumnPath,
  Filter,
  Grouping,
  TimePath,
  TimeRange,
  TimeUnit,
} from '../../engine/table/shared/types.ts';
import type { Located } from '../selection/located-node.ts';
import { textToCopy } from '../selection/text-to-copy.ts';
import { locateCursor, moveCursor, readCursor } from './cursor.ts';
import { mark, move, type PlacedColumn } from './layout.ts';
import { cycleSort } from './sorts-and-filters.ts';
import type { TableState } from './table-state.ts';
import { isPlain } from './tables.ts';
import { jsonOf, keeping, withExcluded, withKept, withToggled } from './value-filters.ts';

export function sortBy(table: TableState, column: Column, keepOthers = false): void {
  const sort = cycleSort(table.spec.peek().sort ?? [], column.path, keepOthers);
  const time = table.timeOf(column)?.unit;
  table.change({ sort: sort.map((key) => (time && isSameColumn(key.path, column.path) ? { ...key, time } : key)) });
}

/** Keeps the rows that have a value, beside those of the column's other kept values; or no longer. */
export function toggleValue(table: TableState, path: ColumnPath, json: string): void {
  table.change({ filters: withToggled(table.spec.peek().filters ?? [], path, json) });
}

export function excludeValue(table: TableState, path: ColumnPath, json: string): void {
  table.change({ filters: withExcluded(table.spec.peek().filters ?? [], path, json) });
}

/** Keeps only the rows that have the cursor's value, or only those that do not. */
export async function filterByCursor(table: TableState, keeps: boolean): Promise<void> {
  const { column, row } = await readCursor(table);
  if (!column || !row?.record) return;
  const json = jsonOf(row.cell(column));
  if (!json) throw new Error('This value is too long to filter by. Search for a part of it.');
  if (keeps) table.change({ filters: withKept(table.spec.peek().filters ?? [], column.path, [json]) });
  else excludeValue(table, column.path, json);
}

/** Puts a range in place of the column's earlier one. */
export function narrowTo(table: TableState, { path, time }: TimePath, range: TimeRange | undefined): void {
  const { filters = [] } = table.spec.peek();
  const others = filters.filter((filter) => filter.test !== 'between' || !isSameColumn(filter.path, path));
  table.change({
    filters: range ? [...others, { path, test: 'between', time, from: range.from, to: range.to }] : others,
  });
}

/** Overrules the guess of whether a column holds times. Its sort and its filters on times follow. */
export function readAs(table: TableState, { name, path }: Column, time: TimeUnit | undefined): void {
  const { filters = [], sort = [] } = table.spec.peek();
  const isOnTimes = (filter: Filter) => 'time' in filter && filter.time && isSameColumn(filter.path, path);
  batch(() => {
    table.arrange({ times: new Map(table.layout.peek().times).set(name, time ?? 'none') });
    table.change({
      filters: filters.flatMap((filter) => (!isOnTimes(filter) ? [filter] : time ? [{ ...filter, time }] : [])),
      sort: sort.map((key) => (isSameColumn(key.path, path) ? { ...key, time } : key)),
    });
  });
}

/** Lifts the filters and the sort, which `table.lifted` keeps, and puts the cursor on the record. */
export function showAround(table: TableState, position: number): void {
  const spec = table.spec.peek();
  const row = position - table.headerRows.peek();
  if (!isPlain(spec)) {
    const plain = { header: spec.header };
    table.lifted.value = { spec, plain };
    table.spec.value = plain;
  }
  until(() => table.rowCount.value > row, table.closing).then(() => {
    moveCursor(table, { row });
    table.scroller.scrollTo(Math.max(0, row - table.scroller.rowsPerPage / 2));
  }, table.context.page.toastError);
}

/** The widths, in seconds, that times can be grouped by. */
export const GROUP_SPANS = [1, 10, 60, 300, 900, 3600, 6 * 3600, 86_400];
const MOST_SPANS = 200;

/** For a column of times, spans of which the timeline's range has a number that suits a chart. */
export function spanFor(table: TableState, path: ColumnPath): Grouping['span'] {
  const column = table.fields.peek().columns.find((column) => isSameColumn(column.path, path));
  const time = column && table.timeOf(column)?.unit;
  const { from = 0, to = Number.POSITIVE_INFINITY } =
    table.counts.range.peek() ?? table.counts.wholeExtent.peek() ?? {};
  return time && { time, seconds: GROUP_SPANS.find((seconds) => to - from <= 1000 * seconds * MOST_SPANS) ?? 86_400 };
}

/** Groups have other columns than records, so the sort starts afresh. */
export function groupBy(table: TableState, group: Grouping | undefined): void {
  table.change({ group, sort: [] });
}

/** Makes the first record the header, or a row again. Groups are named after the header, so their sort starts afresh. */
export async function toggleHeader(table: TableState): Promise<void> {
  const { document, node } = table.records;
  const header = table.spec.peek().header ? undefined : await readHeader(document, document.refresh(node));
  table.change({ header, ...(table.spec.peek().group && { sort: [] }) });
}

export function markColumn(table: TableState, { name }: Column, as: 'hidden' | 'pinned', on: boolean): void {
  batch(() => {
    table.layout.value = mark(table.layout.peek(), as, [name], on);
    followColumn(table, name);
  });
}

export function moveColumn(table: TableState, name: string, target: PlacedColumn | undefined): void {
  if (!target) return;
  batch(() => {
    table.layout.value = move(table.layout.peek(), table.available.peek(), name, target.name);
    followColumn(table, name);
  });
}

function followColumn(table: TableState, name: string): void {
  moveCursor(table, { column: table.columns.peek().find((column) => column.name === name)?.at });
}

/** A record opens in the tree, and a group as the table of its records. */
export async function showRow(table: TableState): Promise<void> {
  if (table.spec.peek().group) return openGroup(table);
  const located = await locateCursor(table);
  if (located) table.context.selection.select(located.trail, 'tree');
}

async function openGroup(table: TableState): Promise<void> {
  const { header, filters = [], group } = table.spec.peek();
  const keys = table.available.peek().map(({ path }) => path);
  const [row] = (await table.result.peek()?.view.rows(table.cursor.peek().row, 1, keys)) ?? [];
  if (!group || !row) return;
  const { span } = group;
  const from = Date.parse(row.cells[0]?.text ?? '');
  const inSpan = (path: ColumnPath): Filter | undefined =>
    span &&
    (Number.isNaN(from)
      ? { path, test: '==', json: 'null', time: span.time }
      : { path, test: 'between', time: span.time, from, to: from + 1000 * span.seconds });
  const added = group.by.map((path, at) => {
    const json = jsonOf(row.cells[at]);
    return (at === 0 && inSpan(path)) || (json === undefined ? undefined : keeping(path, [json]));
  });
  if (!added.every((filter) => filter !== undefined)) throw new Error('This group’s value is too long to filter by.');
  table.spec.value = { header, filters: [...filters, ...added] };
}

export async function cellText(table: TableState): Promise<string> {
  const { column, row } = await readCursor(table);
  if (!column) throw new Error('The table has no cell to copy.');
  if (!row) return column.name;
  const cell = row.cell(column);
  const located = cell && (await locateCursor(table));
  if (located && !isField(column.path)) return located.trail.at(-1)?.key ?? cell.text;
  return located ? textToCopy(located.document, located.node) : (cell?.text ?? '');
}

export async function cellWithPath(table: TableState): Promise<Located> {
  const located = await locateCursor(table);
  if (!located) throw new Error('Only a record’s cell has a path.');
  return located;
}
