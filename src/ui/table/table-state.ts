import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Owned } from '../../common/ownership.ts';
import { findColumns } from '../../engine/table/find-columns.ts';
import { openTable } from '../../engine/table/open-table.ts';
import type { Columns, TableSpec, TableView } from '../../engine/table/shared/types.ts';
import { engine } from '../documents/engine.ts';
import { Job, type JobControl } from '../kit/job.ts';
import { Scroller } from '../kit/scroll/scroller.ts';
import { ROW_HEIGHT } from '../kit/scroll/use-scroller.ts';
import { throttle } from '../kit/throttle.ts';
import { until } from '../kit/until.ts';
import type { Located } from '../shell/selection.ts';
import { shown, shownComplete } from '../shell/shown.ts';
import { CellCache } from './cell-cache.ts';
import { type Choices, choicesFor, isPlain } from './current-table.ts';
import { place } from './layout.ts';
import { columnWidth, rowHeaderWidth } from './widths.ts';

export const HEADER_HEIGHT = ROW_HEIGHT + 6;
/** The cursor's row when it is on a column's header. */
export const HEADER_ROW = -1;

interface Result {
  readonly view: TableView;
  readonly cells: CellCache;
}

/** The table of one container's records: its columns, the rows that its spec gives, and where the user is in them. */
export class TableState {
  readonly records: Located;
  readonly spec: Choices['spec'];
  readonly layout: Choices['layout'];
  /** The records' own columns, as far as they have been found. */
  readonly fields = signal<Columns>({ columns: [], truncated: false, blocked: [] });
  /** A new object whenever the view has grown. */
  readonly result = signal<Result>();
  readonly cursor = signal({ row: 0, column: 0 });
  readonly fieldsJob = new Job((options) => this.#findFields(options));
  readonly rowsJob = new Job((options) => this.#findRows(options));

  readonly recordCount = computed(() => (shown.value ? this.#node.childCount : 0));
  readonly rowCount = computed(() => (shown.value && this.result.value?.view.rowCount) ?? 0);
  readonly scroller = new Scroller(this.rowCount, ROW_HEIGHT, HEADER_HEIGHT);

  /** Every column of the rows, hidden ones too. Groups have columns of their own. */
  readonly available = computed(() =>
    this.spec.value.group ? (this.result.value?.view.columns ?? []) : this.fields.value.columns,
  );
  readonly headerWidth = computed(() =>
    rowHeaderWidth(this.records.node.kind === 'object' && !this.spec.value.group, this.recordCount.value),
  );
  readonly #samples = computed(() => this.result.value?.cells.samples.value);
  /** A column keeps the width that its first cells gave it, through every later sort and filter. */
  readonly #fitted = new Map<string, number>();
  readonly columns = computed(() =>
    place(this.available.value, this.layout.value, this.headerWidth.value, ({ name }) => {
      const cells = this.#samples.value?.get(name);
      const width = this.#fitted.get(name) ?? columnWidth(name, cells);
      if (cells) this.#fitted.set(name, width);
      return width;
    }),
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

  constructor(records: Located) {
    this.records = records;
    ({ spec: this.spec, layout: this.layout } = choicesFor(records));
    this.fieldsJob.run();
    this.#stopWatching = effect(() => {
      void this.spec.value;
      untracked(() => this.rowsJob.run());
    });
  }

  get #node() {
    return this.records.document.refresh(this.records.node);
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
    const onColumns = (columns: Columns) => {
      if (!signal.aborted && columns.columns.length >= this.fields.peek().columns.length) this.fields.value = columns;
    };
    const find = (options: Partial<JobControl>) =>
      findColumns(engine, this.records.document, this.#node, { ...options, onColumns });

    if (!this.#node.complete && !shownComplete.peek()) {
      await until(() => this.recordCount.value > 0 || shownComplete.value, signal);
      onColumns(await find({ signal }));
      await until(() => shownComplete.value, signal);
    }
    onColumns(await find({ signal, onProgress }));
  }

  async #findRows({ signal, onProgress }: JobControl): Promise<void> {
    const spec = this.spec.peek();
    this.#dropResult();
    if (!isPlain(spec) && !this.#node.complete) await until(() => shownComplete.value, signal);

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
