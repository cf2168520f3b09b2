import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Lent, Owned } from '../../common/ownership.ts';
import { Scroller } from '../../common/scroller.ts';
import { Job, type JobControl } from '../../common/stoppable-job.ts';
import { throttle } from '../../common/throttle.ts';
import { until } from '../../common/watch.ts';
import { findColumns } from '../../engine/table/find-columns.ts';
import { openTable } from '../../engine/table/open-table.ts';
import { withHeader } from '../../engine/table/shared/column-names.ts';
import { isField, KEY } from '../../engine/table/shared/column-path.ts';
import type { Column, Columns, TableSpec, TableView } from '../../engine/table/shared/types.ts';
import type { Located } from '../selection/located-node.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { Spelling } from '../settings/spelling.ts';
import { CellCache } from './cell-cache.ts';
import { place } from './layout.ts';
import type { Tables } from './tables.ts';
import { type Choices, isPlain } from './tables.ts';
import { columnWidth, keyWidth, rowHeaderWidth } from './widths.ts';

/** How much taller the header is than a row. */
const HEADER_EXTRA = 6;
/** The cursor's row when it is on a column's header. */
export const HEADER_ROW = -1;

interface Result {
  readonly view: TableView;
  readonly cells: CellCache;
}

/** The table of one container's records: its columns, the rows that its spec gives, and where the user is in them. */
export class OwnedTableState {
  readonly context: ViewContext & { readonly tables: Tables; readonly spelling: Spelling };
  readonly records: Located;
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
  /** A column keeps the width of its first cells through every sort and filter, and grows only to fit a whole number. */
  readonly #fitted = new Map<string, number>();
  readonly columns = computed(() =>
    place(this.available.value, this.layout.value, this.headerWidth.value, (column) => this.#widthOf(column)),
  );
  /** Changes whenever the cursor is on another cell, whether it moved or the cells did. */
  readonly cursorKey = computed(() => {
    const { row, column } = this.cursor.value;
    return row < this.rowCount.value && `${row} ${this.columns.value[column]?.name}`;
  });
  /** The selection that the cursor last went to. */
  followed: Located | undefined;
  #ownedView: Owned<TableView> | undefined;
  readonly #stopWatching: () => void;

  constructor(context: OwnedTableState['context'], records: Located) {
    const { screen } = context.page;
    this.context = context;
    this.headerHeight = screen.rowHeight + HEADER_EXTRA;
    this.scroller = new Scroller(this.rowCount, screen, this.headerHeight);
    this.records = records;
    ({ spec: this.spec, layout: this.layout } = context.tables.choicesFor(records));
    this.fieldsJob.run();
    this.#stopWatching = effect(() => {
      void this.spec.value;
      untracked(() => this.rowsJob.run());
    });
  }

  get #node() {
    return this.records.document.refresh(this.records.node);
  }

  #widthOf({ name, written, path }: Column): number {
    const { spelling, page } = this.context;
    const key = `${spelling.isAsWritten.value} ${name}`;
    const title = spelling.choose(name, written);
    const cells = this.#samples.value?.get(name);
    const fitting = () =>
      columnWidth(
        title,
        cells?.map((cell) => cell && spelling.ofCell(cell)),
      );
    const forNumbers = columnWidth(title, [this.#longestNumbers.value?.get(name)?.text]);
    const width = Math.max(forNumbers, this.#fitted.get(key) ?? fitting());
    if (cells) this.#fitted.set(key, width);
    return path === KEY ? keyWidth(width, page.screen.width) : width;
  }

  change(change: TableSpec): void {
    this.spec.value = { ...this.spec.peek(), ...change };
  }

  close(): void {
    this.#stopWatching();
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
    const find = (options: Partial<JobControl>) =>
      findColumns(engine, this.records.document, this.#node, { ...options, onColumns, withFiles: true });

    if (!this.#node.complete && !shown.isComplete.peek()) {
      await until(() => this.recordCount.value > 0 || shown.isComplete.value, signal);
      onColumns(await find({ signal }));
      await until(() => shown.isComplete.value, signal);
    }
    show(await find({ signal, onProgress }));
  }

  async #findRows({ signal, onProgress }: JobControl): Promise<void> {
    const { engine, shown } = this.context;
    const spec = this.spec.peek();
    this.#dropResult();
    if (!isPlain(spec) && !this.#node.complete) await until(() => shown.isComplete.value, signal);

    let latest: TableView;
    const cells = new CellCache(() => latest);
    const show = (view: TableView) => {
      latest = view;
      if (!signal.aborted) this.result.value = { view, cells };
    };
    const onUpdate = throttle(show);
    const view = await openTable(engine, this.records.document, this.#node, spec, { signal, onProgress, onUpdate });
    if (signal.aborted) return view.close();
    this.#ownedView = view;
    show(view);
  }

  #dropResult(): void {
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
