import { computed, signal, untracked } from '@preact/signals';
import { Job, type JobControl } from '../../common/stoppable-job.ts';
import { throttle } from '../../common/throttle.ts';
import { until, watch } from '../../common/watch.ts';
import { ColumnStore } from '../../engine/table/column-store.ts';
import { commonValues, countRecords, type Matching } from '../../engine/table/count-records.ts';
import { isField, isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Counts, WantedCounts } from '../../engine/table/shared/counts.ts';
import type { Column, ColumnPath, TimeRange } from '../../engine/table/shared/types.ts';
import { Tally } from '../../engine/table/tally.ts';
import { extentOf } from '../log/time-bars.ts';
import type { ColumnMeanings } from './column-meanings.ts';
import { keepUp } from './keep-up.ts';
import type { TableBasics } from './table-basics.ts';

/** Each open facet adds to the time that the first count takes. */
const FACETS_OPEN_AT_FIRST = 12;
export const MOST_OPEN_FACETS = 50;
/** Earlier counts stay up for this long, since the first of the new ones would only flicker. */
const PATIENCE_MS = 2000;
const SHOW_EVERY_MS = 400;

const nextTask = () => new Promise((resume) => setTimeout(resume));
const holdsScalars = ({ kinds }: Column) => kinds.some((kind) => !['array', 'object', 'null'].includes(kind));

/** The timeline and the facets: what is to be counted among the records that pass the filters, and those counts. */
export class TableCounts {
  readonly #table: TableBasics;
  readonly #meanings: ColumnMeanings;
  readonly #store = signal(new ColumnStore());
  readonly job = new Job((control) => this.#count(control));
  /** `isStale` while they are still those of the filters before. */
  readonly shown = signal<Counts & { readonly range?: TimeRange; readonly isStale?: boolean }>();
  /** How far the times reach without any range, by the JSON of their path, as far as that has been seen. */
  readonly #extents = signal<ReadonlyMap<string, TimeRange>>(new Map());

  /** The columns that can have a facet, with that of levels first. */
  readonly facetColumns = computed(() => {
    const level = this.#meanings.levels.value?.column;
    const columns = this.#table.fields.value.columns.filter(
      (column) => holdsScalars(column) && column !== level && !this.#meanings.times.value.has(column.name),
    );
    return level ? [level, ...columns] : columns;
  });
  /** They take room from the columns, so they come unasked only for what looks like a log. */
  readonly showsFacets = computed(() => {
    const { times, levels } = this.#meanings;
    const isLog = times.value.size > 0 && (this.#table.records.node.kind === 'stream' || levels.value !== undefined);
    return this.#table.layout.value.showsFacets ?? isLog;
  });
  readonly openFacets = computed(() => {
    const { facets } = this.#table.layout.value;
    const isOpen = ({ name, path }: Column, at: number) =>
      facets?.get(name) ?? (isField(path) && at < FACETS_OPEN_AT_FIRST);
    return this.showsFacets.value ? this.facetColumns.value.filter(isOpen).slice(0, MOST_OPEN_FACETS) : [];
  });

  readonly timeline = computed(() => {
    const { timeline, stack } = this.#table.layout.value;
    const columns = this.#meanings.timeColumns.value;
    const column = columns.find(({ name }) => name === timeline) ?? columns[0];
    const time = column && this.#meanings.times.value.get(column.name)?.unit;
    if (!column || !time || timeline === false) return undefined;
    const stackName = stack ?? this.#meanings.levels.value?.column.name;
    return { column, path: column.path, time, stack: this.facetColumns.value.find(({ name }) => name === stackName) };
  });
  /** What the timeline has been narrowed to. */
  readonly range = computed(() => {
    const path = this.timeline.value?.path;
    const ranges = this.#table.spec.value.filters?.filter((filter) => filter.test === 'between');
    return path && ranges?.findLast((filter) => isSameColumn(filter.path, path));
  });
  readonly wholeExtent = computed(() => this.#extents.value.get(JSON.stringify(this.timeline.value?.path)));

  readonly #wanted = computed((): WantedCounts | undefined => {
    const [timeline, facets] = [this.timeline.value, this.openFacets.value.map(({ path }) => path)];
    const isReady = this.#meanings.isKnown.value && this.#table.context.shown.isComplete.value;
    const time = timeline && { path: timeline.path, time: timeline.time };
    return isReady && (time || facets.length > 0) ? { facets, time, stack: timeline?.stack?.path } : undefined;
  });
  /** Changes whenever other records pass. */
  readonly filtersKey = computed(() =>
    JSON.stringify([this.#table.headerRows.value, this.#table.spec.value.filters ?? []]),
  );
  readonly #key = computed(() => JSON.stringify([this.filtersKey.value, this.#wanted.value]));
  /** The search for rows fills it if it can, so that a filter and its counts take one pass. */
  readonly tally = computed(() => {
    void this.#key.value;
    const [wanted, store] = [this.#wanted.peek(), this.#store.value];
    return wanted && new Tally(wanted, store);
  });

  constructor(table: TableBasics, meanings: ColumnMeanings) {
    this.#table = table;
    this.#meanings = meanings;
    watch(
      () => this.tally.value,
      () => this.job.run(),
      table.closing,
    );
    table.closing.addEventListener('abort', () => {
      this.job.stop();
      void this.#store.peek().close();
    });
  }

  /** The records have been edited, so all is counted anew. */
  forget(): void {
    const old = this.#store.peek();
    this.job.stop();
    this.#store.value = new ColumnStore();
    void old.close();
  }

  get #matching(): Matching {
    const { context, records, spec } = this.#table;
    return { ...records, engine: context.engine, spec: spec.peek() };
  }

  /** For a field that has too many different values to be counted along with the others. */
  commonValues(path: ColumnPath, most: number, control: Partial<JobControl>) {
    return commonValues(this.#matching, path, most, control);
  }

  #show(tally: Tally): void {
    const { counts } = tally;
    const [range, known] = untracked(() => [this.range.value, this.wholeExtent.value]);
    const extent = !range && counts.wanted.time && extentOf(counts.times);
    if (extent) {
      const isWhole = !known || !this.#table.spec.peek().filters?.length;
      const reach = isWhole ? extent : { from: Math.min(known.from, extent.from), to: Math.max(known.to, extent.to) };
      this.#extents.value = new Map(this.#extents.peek()).set(JSON.stringify(counts.wanted.time?.path), reach);
    }
    this.shown.value = { ...counts, range };
  }

  async #count({ signal, onProgress }: JobControl): Promise<void> {
    const { rowsJob, records } = this.#table;
    const tally = this.tally.peek();
    const earlier = tally && this.shown.peek();
    this.shown.value = earlier && { ...earlier, isStale: true };
    if (!tally) return;

    const matching = this.#matching;
    const show = () => signal.aborted || this.#show(tally);
    const showSoFar = throttle<void>(show, SHOW_EVERY_MS);
    const showFrom = performance.now() + (earlier ? PATIENCE_MS : 0);
    tally.onChange = () => performance.now() >= showFrom && showSoFar();
    // The search for rows starts in this same turn. Drawing its rows and the counts in one task would make a long one.
    await nextTask();
    await until(() => rowsJob.state.value.is === 'done', signal);
    await nextTask();

    const finish = async (options: Partial<JobControl>) => {
      await countRecords(matching, tally, options);
      show();
    };
    signal.throwIfAborted();
    const seen = records.document.refresh(records.node).childCount;
    await finish({ signal, onProgress });
    performance.mark('lode:counted');
    keepUp(this.#table, seen, signal, (signal) => finish({ signal }));
  }
}
