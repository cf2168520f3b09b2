import { batch, signal } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { LineIndex } from '../../engine/text/line-index.ts';
import { PAGE_BYTES, readPage } from '../../engine/text/read-text.ts';
import type { Layout, TextPage } from '../../engine/text/shared/text-page.ts';
import { shownSizeOf } from '../../engine/text/text-version.ts';
import type { TextEngine } from '../../engine/text/worker/tasks.ts';
import { RowMap } from './row-map.ts';
import { rowCountOf, TextRow } from './text-row.ts';

/** A page takes about 200 KB, and has at least one row, so these fill any screen. */
const MOST_PAGES = 160;
const FEWEST_ROWS_GUESSED = 4;

interface Loaded {
  readonly page: TextPage;
  /** What it was read from. It is shown for as long as it takes to read again, if that has changed. */
  readonly edition: string;
  firstLine?: number;
}

/** One version of a document in one layout: the pages that have been read, and where their rows lie among all. */
export class Sheet {
  readonly document: JsonDocument;
  readonly layout: Layout;
  readonly lines: LineIndex;
  readonly map = signal(new RowMap(0, 1, new Map()));
  /** The columns of the widest row so far. */
  readonly width = signal(0);
  /** Is given each change to the numbers of rows, to carry out. */
  onRenumber: (change: () => void) => void = (change) => change();
  readonly #engine: TextEngine;
  readonly #loaded = new Map<number, Loaded>();
  readonly #loading = new Map<number, Promise<TextPage>>();
  readonly #counts = new Map<number, number>();
  readonly #version = signal(0);
  #guess: number | undefined;

  constructor(engine: TextEngine, lines: LineIndex, layout: Layout) {
    this.#engine = engine;
    this.document = lines.document;
    this.lines = lines;
    this.layout = layout;
  }

  get size(): number {
    return shownSizeOf(this.document);
  }

  get pageCount(): number {
    return Math.max(1, Math.ceil(this.size / PAGE_BYTES));
  }

  get loadingCount(): number {
    return this.#loading.size;
  }

  /** The page, if it is here. Reading it in a render or an effect subscribes to the sheet. */
  get(number: number): Readonly<Loaded> | undefined {
    void this.#version.value;
    return this.#loaded.get(number);
  }

  isCurrent(number: number): boolean {
    return this.get(number)?.edition === this.#editionOf(number);
  }

  load(number: number): Promise<TextPage> {
    const known = this.#loaded.get(number);
    if (known?.edition === this.#editionOf(number)) return Promise.resolve(known.page);
    const loading = this.#loading.get(number) ?? this.#read(number);
    this.#loading.set(number, loading);
    return loading;
  }

  /** Line numbers come apart from the text, as they can take far longer. */
  async numberLines(number: number, signal: AbortSignal): Promise<void> {
    const loaded = this.#loaded.get(number);
    if (!loaded) return;
    loaded.firstLine = await this.lines.lineAt(loaded.page.start, { signal });
    this.#version.value++;
  }

  /** For when the document has grown. */
  extend(): void {
    if (this.pageCount !== this.map.peek().pageCount) this.#renumber();
  }

  /** The row that shows a byte. */
  async rowAt(offset: number): Promise<TextRow> {
    for (let number = Math.min(Math.floor(offset / PAGE_BYTES), this.pageCount - 1); ; number--) {
      const page = await this.load(number);
      if (number === 0 || (offset >= page.start && rowCountOf(page) > 0)) return TextRow.at(page, number, offset);
    }
  }

  /** The row so many below another, or above it; or else the last, or the first. */
  async rowFrom(from: TextRow, by: number): Promise<TextRow> {
    let [row, number, index] = [from, from.pageNumber, from.index + by];
    for (let { page } = from; ; ) {
      const count = rowCountOf(page);
      if (count > 0) row = new TextRow(page, number, Math.max(0, Math.min(index, count - 1)));
      const step = index < 0 ? -1 : Number(index >= count);
      number += step;
      if (step === 0 || number < 0 || number >= this.pageCount) return row;
      page = await this.load(number);
      index += step < 0 ? rowCountOf(page) : -count;
    }
  }

  /** A row's place among all. It changes as pages before it are read. */
  positionOf({ pageNumber, index }: TextRow): number {
    return this.map.peek().firstRowOf(pageNumber) + index;
  }

  /** Where a page ends depends on the text of the next, and how it is coloured on what indexing has found. */
  #editionOf(number: number): string {
    const { complete, problemCount } = this.document;
    return `${Math.min(this.size, (number + 2) * PAGE_BYTES + 1)} ${complete} ${problemCount > 0}`;
  }

  async #read(number: number): Promise<TextPage> {
    const edition = this.#editionOf(number);
    const reading = readPage(this.#engine, this.document, { page: number, layout: this.layout });
    const page = await reading.finally(() => this.#loading.delete(number));
    const before = this.#loaded.get(number);
    const firstLine = page.start === 0 ? 1 : before?.page.start === page.start ? before.firstLine : undefined;
    batch(() => {
      this.#count(number, page);
      this.#loaded.set(number, { page, edition, firstLine });
      this.#forgetFarFrom(number);
      this.width.value = Math.max(this.width.peek(), page.width);
      this.#version.value++;
    });
    return page;
  }

  #count(number: number, page: TextPage): void {
    const count = rowCountOf(page);
    if (count === this.#counts.get(number)) return;
    this.#counts.set(number, count);
    const density = count / Math.max(1, page.end - page.start);
    if (count > 0) this.#guess ??= Math.max(FEWEST_ROWS_GUESSED, Math.round(density * PAGE_BYTES));
    this.#renumber();
  }

  #renumber(): void {
    const map = new RowMap(this.pageCount, this.#guess ?? FEWEST_ROWS_GUESSED, this.#counts);
    this.onRenumber(() => {
      this.map.value = map;
    });
  }

  #forgetFarFrom(number: number): void {
    if (this.#loaded.size <= MOST_PAGES) return;
    const [farthest = number] = [...this.#loaded.keys()].sort((a, b) => Math.abs(b - number) - Math.abs(a - number));
    this.#loaded.delete(farthest);
  }
}
