import { countUpTo } from '../../common/count-up-to.ts';

/** A row, with any fraction, counted from the first of its page. */
export interface PageRow {
  readonly page: number;
  readonly row: number;
}

/** Numbers the rows of pages that have mostly never been read, and are taken to have `guess` rows each. */
export class RowMap {
  readonly pageCount: number;
  readonly #guess: number;
  /** The pages that have been read, in order, with the row that each starts at and the row that follows it. */
  readonly #pages: number[];
  readonly #firstRows: number[] = [];
  readonly #endRows: number[] = [];

  constructor(pageCount: number, guess: number, counts: ReadonlyMap<number, number>) {
    this.pageCount = pageCount;
    this.#guess = guess;
    this.#pages = [...counts.keys()].filter((page) => page < pageCount).sort((a, b) => a - b);
    for (const [at, page] of this.#pages.entries()) {
      const first = this.#rowAfter(at - 1, page);
      this.#firstRows.push(first);
      this.#endRows.push(first + (counts.get(page) ?? 0));
    }
  }

  get rowCount(): number {
    return this.firstRowOf(this.pageCount);
  }

  firstRowOf(page: number): number {
    return this.#rowAfter(countUpTo(this.#pages, page - 1) - 1, page);
  }

  rowsIn(page: number): number {
    return this.firstRowOf(page + 1) - this.firstRowOf(page);
  }

  locate(row: number): PageRow {
    const at = countUpTo(this.#firstRows, row) - 1;
    const [known, end] = [this.#pages[at] ?? -1, this.#endRows[at] ?? 0];
    const page = row < end ? known : Math.min(this.pageCount - 1, known + 1 + Math.floor((row - end) / this.#guess));
    return { page, row: row - this.firstRowOf(page) };
  }

  /** The first row of a page, if the nearest before it that has been read is at a position in the lists. */
  #rowAfter(at: number, page: number): number {
    return (this.#endRows[at] ?? 0) + (page - (this.#pages[at] ?? -1) - 1) * this.#guess;
  }
}
