import { batch, computed, type Signal, signal } from '@preact/signals';
import type { Lent, Owned } from '../../common/ownership.ts';
import { Scroller } from '../../common/scroller.ts';
import { Job, type JobControl } from '../../common/stoppable-job.ts';
import { throttle } from '../../common/throttle.ts';
import { until, watch } from '../../common/watch.ts';
import { type ColumnsOptions, findColumns, withLater } from '../../engine/table/find-columns.ts';
import { openTable, type TableOptions } from '../../engine/table/open-table.ts';
import { withHeader } from '../../engine/table/shared/column-names.ts';
import { isField, KEY } from '../../engine/table/shared/column-path.ts';
import type { Cell, Column, Columns, TableSpec, TableView } from '../../engine/table/shared/types.ts';
import { levelOf } from '../log/levels.ts';
import { withTimeShown } from '../log/time-text.ts';
import type { Located } from '../selection/located-node.ts';
import { CellCache } from './cell-cache.ts';
import { ColumnMeanings } from './column-meanings.ts';
import { keepUp } from './keep-up.ts';
import { type Layout, place } from './layout.ts';
import type { TableContext } from './table-basics.ts';
import { TableCounts } from './table-counts.ts';
import { type Arrival, type Choices, isPlain } from './tables.ts';
import { columnWidth, keyWidth, rowHeaderWidth } from './widths.ts';

/** How much taller the header is than a row. */
const HEADER_EXTRA = 6;
/** The cursor's row when it is on a column's header. */
export const HEADER_ROW = -1;

interface Result {
  readonly view: TableView;
  readonly cells: CellCache;
  /** Those that the view was made of. After an edit they are of the version before, until the new rows are found. */
  readonly records: Located;
}

/** The table of one container's records: its columns, the rows that its spec gives, and where the user is in them. */
export class OwnedTableState {
  readonly context: TableContext;
  readonly #records: Signal<Located>;
  readonly spec: Choices['spec'];
  readonly layout: Choices['layout'];
  readonly #found = signal<Columns>({ columns: [], truncated: false, blocked: [] });
  readonly #header = computed(() => this.spec.value.header);
  /** The records' own columns, as far as they have been found. */
  readonly fields = computed(() => ({
    ...this.#found.value,
    columns: withHeader(this.#found.value.columns, this.#header.value),
  }));
  /** How many records at the start are no rows. */
  readonly headerRows = computed(() => (this.#header.value ? 1 : 0));
  /** Whether the records begin with an array, whose items could name the columns. */
  readonly mayHaveHeader = computed(() =>
    this.#found.value.columns.slice(0, 2).some(({ path }) => isField(path) && path[0] === 0),
  );
  /** A new object whenever the view has grown. */
  readonly result = signal<Result>();
  readonly cursor = signal({ row: 0, column: 0 });
  readonly fieldsJob = new Job((options) => this.#findFields(options));
  readonly rowsJob = new Job((options) => this.#findRows(options));

  readonly recordCount = computed(() =>
    this.context.shown.growing.value ? this.#node.childCount - this.headerRows.value : 0,
  );
  readonly rowCount = computed(() => (this.context.shown.growing.value && this.result.value?.view.rowCount) ?? 0);
  readonly headerHeight: number;
  readonly scroller: Scroller;

  /** Every column of the rows, hidden ones too. Groups have columns of their own. */
  readonly available = computed(() =>
    this.spec.value.group ? (this.result.value?.view.columns ?? []) : this.fields.value.columns,
  );
  /** The width of the rows' positions, or 0 where their keys are shown instead. */
  readonly headerWidth = computed(() => {
    const { hidden } = this.layout.value;
    const showsKeys = this.available.value.some(({ name, path }) => path === KEY && !hidden?.has(name));
    return showsKeys ? 0 : rowHeaderWidth(this.recordCount.value);
  });
  readonly #samples = computed(() => this.result.value?.cells.samples.value);
  readonly #longestNumbers = computed(() => this.result.value?.cells.longestNumbers.value);
  /** A column keeps the width of its first cells through every sort and filter, and mostly grows only to fit a whole number. */
  readonly #fitted = new Map<string, number>();
  readonly columns = computed(() =>
    place(this.available.value, this.layout.value, this.headerWidth.value, (column) => this.#widthOf(column)),
  );
  /** Changes whenever the cursor is on another cell, whether it moved or the cells did. */
  readonly cursorKey = computed(() => {
    const { row, column } = this.cursor.value;
    return row < this.rowCount.value && `${row} ${this.columns.value[column]?.name}`;
  });
  /** The version that the rows on screen are of. */
  readonly rowsDocument = computed(() => this.result.value?.records.document);
  /** The selection that the cursor last went to. */
  followed: Located | undefined;
  /** What the search box held when it was last in step with the filters. */
  sought = '';
  /** The spec that was lifted to show a record's neighbours, for as long as `plain` stands in its place. */
  readonly lifted = signal<{ spec: TableSpec; plain: TableSpec }>();
  readonly meanings: ColumnMeanings;
  readonly counts: TableCounts;
  /** Until it is known whether a timeline and facets come, which would push the rows aside. */
  readonly isTakingShape = computed(
    () =>
      !this.meanings.hasLooked.value &&
      (this.#found.value.columns.length > 0 || this.fieldsJob.state.value.is === 'running'),
  );
  #ownedView: Owned<TableView> | undefined;
  /** Set from an edit until its rows are on show. */
  #arrival: Arrival | undefined;
  readonly #closer = new AbortController();
  readonly closing = this.#closer.signal;

  constructor(context: OwnedTableState['context'], records: Located) {
    const { screen } = context.page;
    this.context = context;
    this.headerHeight = screen.rowHeight + HEADER_EXTRA;
    this.scroller = new Scroller(this.rowCount, screen, this.headerHeight);
    this.#records = signal(records);
    ({ spec: this.spec, layout: this.layout } = context.tables.choicesFor(records));
    this.meanings = new ColumnMeanings(this);
    this.counts = new TableCounts(this, this.meanings);
    this.fieldsJob.run();
    // A picked file cannot be read from when it grows until that is noticed.
    watch(
      () => this.recordCount.value,
      () => this.result.peek()?.cells.pages.retry(),
      this.closing,
    );
    watch(
      () => this.spec.value,
      () => {
        this.#arrival = undefined;
        this.rowsJob.run();
      },
      this.closing,
    );
  }

  get records(): Located {
    return this.#records.value;
  }

  /** Goes on with another version of the records. What is on screen stays until there is something to put in its place. */
  moveTo(records: Located, to: Arrival): void {
    const earlier = this.#arrival;
    const follow = async (position: number) => {
      const between = earlier ? await earlier.follow(position) : position;
      return between === undefined ? undefined : to.follow(between);
    };
    this.#records.value = records;
    this.#arrival = { ...to, follow };
    this.counts.forget();
    this.rowsJob.run();
    this.fieldsJob.run();
  }

  /** Resolves once the rows on screen are those of the latest version, or are not coming. */
  untilRowsAreCurrent(): Promise<void> {
    return until(
      () => this.rowsJob.state.value.is !== 'running' || this.rowsDocument.value === this.records.document,
      this.closing,
    );
  }

  get #node() {
    return this.records.document.refresh(this.records.node);
  }

  /** How the column is read as times, if it is. A group has the times of the column that it is named after. */
  timeOf({ name }: Column) {
    return this.meanings.times.value.get(name);
  }

  /** A cell as it is shown. */
  textOf(column: Column, cell: Cell): string {
    const { spelling } = this.context;
    const time = this.timeOf(column);
    const level = /^-?\d+$/.test(cell.text) && this.levelOf(column, cell.text);
    if (level) return `${cell.text} ${level}`;
    const text = time && withTimeShown(cell, time, spelling.times.value);
    return spelling.ofCell(text ? { kind: 'string', text } : cell);
  }

  /** What a value of the column of levels stands for. A string is given without its quotes. */
  levelOf({ name }: Column, text: string) {
    const levels = this.meanings.levels.value;
    return levels?.column.name === name ? levelOf(text, levels.scale) : undefined;
  }

  #widthOf(column: Column): number {
    const { name, written, path } = column;
    const { spelling, page } = this.context;
    const meaning = this.timeOf(column) ? spelling.times.value : this.meanings.levels.value?.column.name === name;
    const key = `${spelling.isAsWritten.value} ${meaning} ${name}`;
    const title = spelling.choose(name, written);
    const cells = this.#samples.value?.get(name);
    const fitting = () =>
      columnWidth(
        title,
        cells?.map((cell) => cell && this.textOf(column, cell)),
      );
    // A filter on a log brings other messages, which are what the user is after.
    const isFitted = this.#fitted.has(key) && !(cells && this.counts.showsFacets.value);
    const forNumbers = columnWidth(title, [this.#longestNumbers.value?.get(name)?.text]);
    const width = Math.max(forNumbers, this.#fitted.get(key) ?? 0, isFitted ? 0 : fitting());
    if (cells) this.#fitted.set(key, width);
    return path === KEY ? keyWidth(width, page.screen.width) : width;
  }

  change(change: TableSpec): void {
    this.spec.value = { ...this.spec.peek(), ...change };
  }

  arrange(change: Layout): void {
    this.layout.value = { ...this.layout.peek(), ...change };
  }

  close(): void {
    this.#closer.abort();
    this.fieldsJob.stop();
    this.rowsJob.stop();
    this.#dropResult();
  }

  async #findFields({ signal, onProgress }: JobControl): Promise<void> {
    const { engine, shown } = this.context;
    const show = (columns: Columns) => {
      if (!signal.aborted) this.#found.value = columns;
    };
    // A search that starts again takes no columns away, until its end shows that some were the keys of a map.
    const onColumns = (soFar: Columns) => soFar.columns.length >= this.#found.peek().columns.length && show(soFar);
    const find = (options: ColumnsOptions) =>
      findColumns(engine, this.records.document, this.#node, { ...options, withFiles: true });

    if (!this.#node.complete && !shown.isComplete.peek()) {
      await until(() => this.recordCount.value > 0 || shown.isComplete.value, signal);
      onColumns(await find({ signal, onColumns }));
      await until(() => shown.isComplete.value, signal);
    }
    // After an edit, its rows come first.
    if (this.#arrival) await until(() => this.rowsJob.state.value.is !== 'running', signal);
    const seen = this.#node.childCount;
    show(await find({ signal, onProgress, onColumns }));
    keepUp(this, seen, signal, async (signal, from) =>
      show(withLater(this.#found.peek(), await find({ signal, from }))),
    );
  }

  async #findRows({ signal, onProgress }: JobControl): Promise<void> {
    const { engine, shown } = this.context;
    const [spec, records] = [this.spec.peek(), this.#records.peek()];
    const open = (options: TableOptions) => openTable(engine, records.document, this.#node, spec, options);
    const arrival = this.result.peek() && this.#arrival;
    if (!arrival) this.#dropResult();
    if (!isPlain(spec) && !this.#node.complete) await until(() => shown.isComplete.value, signal);

    let latest: TableView;
    let cells = new CellCache(() => latest);
    const show = (view: TableView) => {
      latest = view;
      if (!signal.aborted) this.result.value = { view, cells, records };
    };
    const own = (view: Owned<TableView>, signal: AbortSignal) => {
      if (signal.aborted) return view.close();
      const earlier = this.#ownedView;
      this.#ownedView = view;
      show(view);
      return earlier?.close();
    };
    /** Takes the place of the rows on screen without a blank between. */
    const replace = async (view: Owned<TableView>, signal: AbortSignal, place?: Arrival) => {
      const samples = this.result.peek()?.cells.samples.peek();
      const read = this.columns.peek().filter(({ name }) => samples?.has(name));
      const next = new CellCache(() => view);
      let [row, shift] = [HEADER_ROW, 0];
      // The old rows can be clicked until the last moment. A read that fails is made again when it is shown, and told then.
      do {
        row = this.cursor.peek().row;
        if (place) shift = await this.#shiftOf(row, view, place).catch(() => 0);
        const { first, count } = this.scroller.frame.peek();
        const from = Math.max(0, Math.min(first + shift, view.rowCount - count));
        await next.prepare([from, from + count], read).catch(() => {});
      } while (place && !signal.aborted && row !== this.cursor.peek().row);
      cells = next;
      await batch(() => {
        const closing = own(view, signal);
        if (place && !signal.aborted) this.#arriveAt(place, shift);
        return closing;
      });
    };
    const seen = this.#node.childCount;
    const view = await open({
      signal,
      onProgress,
      onUpdate: arrival ? undefined : throttle(show),
      tally: this.counts.tally.peek(),
    });
    await (arrival ? replace(view, signal, arrival) : own(view, signal));
    if (isPlain(spec)) return;
    performance.mark('lode:rows-found');

    keepUp(this, seen, signal, async (signal) => {
      if (await latest.extend({ signal })) return show(latest);
      await replace(await open({ signal }), signal);
    });
  }

  /** How much further down a row's record is in the next view. One that a sort has taken over a page away is let go. */
  async #shiftOf(row: number, next: TableView, { follow }: Arrival): Promise<number> {
    const shown = this.result.peek();
    if (!shown || row === HEADER_ROW || row >= shown.view.rowCount) return 0;
    const record = (shown.cells.get(row) ?? (await shown.view.rows(row, 1, []))[0])?.record;
    const position = record && (await follow(record.index));
    if (!record || position === undefined) return 0;
    if (isPlain(this.spec.peek())) return position - record.index;
    const { rowsPerPage } = this.scroller;
    const from = Math.max(0, row - rowsPerPage);
    const near = from < next.rowCount ? await next.rows(from, row + rowsPerPage + 1 - from, []) : [];
    const at = near.findIndex((other) => other.record?.index === position);
    return at < 0 ? 0 : from + at - row;
  }

  #arriveAt({ goal }: Arrival, shift: number): void {
    const cursor = this.cursor.peek();
    const goes = goal?.from === cursor;
    const wanted = goes ? goal.position - this.headerRows.peek() : cursor.row + shift;
    const row = Math.max(HEADER_ROW, Math.min(wanted, this.rowCount.peek() - 1));
    this.#arrival = undefined;
    if (row !== cursor.row) this.cursor.value = { ...cursor, row };
    if (goes) this.scroller.show(row);
    else this.scroller.scrollTo(this.scroller.top + shift);
  }

  #dropResult(): void {
    this.#arrival = undefined;
    void this.#ownedView?.close();
    this.#ownedView = undefined;
    const { row, column } = this.cursor.peek();
    batch(() => {
      this.result.value = undefined;
      this.cursor.value = { row: Math.min(row, 0), column };
      this.scroller.scrollTo(0);
    });
  }
}

export type TableState = Lent<OwnedTableState>;
