import { signal } from '@preact/signals';
import { PageCache } from '../../common/page-cache.ts';
import type { Cell, Column, TableRow, TableView } from '../../engine/table/shared/types.ts';

const PAGE_ROWS = 64;

interface Page {
  readonly records: readonly TableRow['record'][];
  /** By column name. Only columns that have come near the view are read. */
  readonly cells: ReadonlyMap<string, readonly (Cell | undefined)[]>;
}

export interface LoadedRow {
  readonly record: TableRow['record'];
  has(column: Column): boolean;
  cell(column: Column): Cell | undefined;
}

/** The cells of one table view, read a page at a time. */
export class CellCache {
  readonly pages = new PageCache<Page>();
  /** The first cells read of each column. */
  readonly samples = signal<Page['cells']>(new Map());
  /** The longest whole number read of each column. */
  readonly longestNumbers = signal<ReadonlyMap<string, Cell>>(new Map());
  readonly #view: () => TableView;

  constructor(view: () => TableView) {
    this.#view = view;
  }

  get(row: number): LoadedRow | undefined {
    const page = this.pages.get(keyOf(row));
    const at = row % PAGE_ROWS;
    if (!page || at >= page.records.length) return undefined;
    return {
      record: page.records[at],
      has: ({ name }) => page.cells.has(name),
      cell: ({ name }) => page.cells.get(name)?.[at],
    };
  }

  /** If any of the `needed` cells is missing, starts to read those `nearby` as well. */
  request(row: number, needed: readonly Column[], nearby: readonly Column[]): void {
    if (!this.#holds(row, needed)) this.pages.request(keyOf(row), () => this.#read(row, nearby));
  }

  async load(row: number, column: Column): Promise<LoadedRow | undefined> {
    // The first load may be one that is under way for other columns.
    for (let tries = 0; tries < 2 && !this.#holds(row, [column]); tries++) {
      await this.pages.load(keyOf(row), () => this.#read(row, [column]));
    }
    return this.get(row);
  }

  /** Reads some rows before they are shown, so that they can take the place of others without a blank between. */
  async prepare(rows: readonly number[], columns: readonly Column[]): Promise<void> {
    const held = rows.filter((row) => row < this.#view().rowCount);
    await Promise.all(held.map((row) => this.pages.load(keyOf(row), () => this.#read(row, columns))));
  }

  #holds(row: number, columns: readonly Column[]): boolean {
    const loaded = this.get(row);
    return loaded !== undefined && columns.every(loaded.has);
  }

  async #read(row: number, columns: readonly Column[]): Promise<Page> {
    const view = this.#view();
    const from = row - (row % PAGE_ROWS);
    const count = Math.min(PAGE_ROWS, view.rowCount - from);
    const known = this.pages.get(keyOf(row));
    const kept = known?.records.length === count ? [...known.cells] : [];
    const missing = columns.filter(({ name }) => !kept.some(([other]) => other === name));
    const paths = missing.map(({ path }) => path);
    const rows = await view.rows(from, count, paths);
    if (rows.length < count) throw new Error('These rows could not be read. The file may have changed: open it again.');

    const read = missing.map(({ name }, at) => [name, rows.map(({ cells }) => cells[at])] as const);
    const samples = this.samples.peek();
    if (read.some(([name]) => !samples.has(name))) this.samples.value = new Map([...read, ...samples]);
    this.#noteNumbers(new Map(read));
    return { records: rows.map(({ record }) => record), cells: new Map([...kept, ...read]) };
  }

  #noteNumbers(read: Page['cells']): void {
    const known = this.longestNumbers.peek();
    const longer = new Map<string, Cell>();
    for (const [name, cells] of read) {
      for (const cell of cells) {
        const longest = (longer.get(name) ?? known.get(name))?.text.length ?? 0;
        if (cell?.kind === 'number' && cell.text.length > longest && !cell.text.includes('.')) longer.set(name, cell);
      }
    }
    if (longer.size > 0) this.longestNumbers.value = new Map([...known, ...longer]);
  }
}

function keyOf(row: number): string {
  return String(Math.floor(row / PAGE_ROWS));
}
