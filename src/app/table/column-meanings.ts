import { computed, effect, signal, untracked } from '@preact/signals';
import { until } from '../../common/watch.ts';
import { sampleCells } from '../../engine/table/sample-cells.ts';
import { isField } from '../../engine/table/shared/column-path.ts';
import { guessTimeUnit, timeIn, timeRank } from '../../engine/table/shared/times.ts';
import type { Cell, Column } from '../../engine/table/shared/types.ts';
import { guessLevels } from '../log/levels.ts';
import { digitsOf, type TimeReading } from '../log/time-text.ts';
import type { TableBasics } from './table-basics.ts';

/** The cells of this many columns are looked at. The user can have any other read as times. */
const MOST_SAMPLED = 150;
/** Until there are this many records, more of them may change the guess. */
const FEW_RECORDS = 128;

type Samples = ReadonlyMap<string, readonly (Cell | undefined)[]>;

const mayHaveMeaning = ({ path, kinds }: Column) =>
  isField(path) && (kinds.includes('string') || kinds.includes('number'));

/** Which columns hold times, and which a log's levels. */
export class ColumnMeanings {
  readonly #table: TableBasics;
  readonly #samples = signal<Samples>();
  readonly #columns = computed(() => this.#table.fields.value.columns);
  readonly #overruled = computed(() => this.#table.layout.value.times);
  readonly isKnown = computed(() => this.#samples.value !== undefined);
  /** Also if the look has failed. */
  readonly hasLooked = signal(false);

  readonly #guesses = computed(() => {
    const samples = this.#samples.value;
    const sampled = this.#columns.value.filter(({ name }) => samples?.has(name));
    return new Map(sampled.map(({ name, path }) => [name, guessTimeUnit(path, samples?.get(name) ?? [])]));
  });

  /** By the column's name. */
  readonly times = computed(() => {
    const readings = new Map<string, TimeReading>();
    for (const [name, unit] of new Map([...this.#guesses.value, ...(this.#overruled.value ?? [])])) {
      if (!unit || unit === 'none') continue;
      const instants = (this.#samples.value?.get(name) ?? []).map((cell) => (cell && timeIn(cell, unit)?.instant) ?? 0);
      readings.set(name, { unit, digits: Math.max(0, ...instants.map(digitsOf)) });
    }
    return readings;
  });

  /** The one that is likeliest to say when a record happened comes first. */
  readonly timeColumns = computed(() => {
    const isRare = ({ name }: Column) => {
      const cells = this.#samples.value?.get(name) ?? [];
      return Number(cells.filter((cell) => cell && cell.kind !== 'null').length < cells.length / 2);
    };
    const columns = this.#columns.value.filter(({ name }) => this.times.value.has(name));
    return columns.sort((a, b) => isRare(a) - isRare(b) || timeRank(a.path) - timeRank(b.path));
  });

  /** Names are surer than numbers, where a record has both. */
  readonly levels = computed(() => {
    const found = this.#columns.value.flatMap((column) => {
      const sample = this.#samples.value?.get(column.name);
      const guess = sample && guessLevels(column.path, sample, this.times.value.size > 0);
      return guess ? [{ column, ...guess }] : [];
    });
    return found.find(({ scale }) => !scale) ?? found[0];
  });

  constructor(table: TableBasics) {
    const { context, closing } = table;
    this.#table = table;
    const sampled = computed(() => this.#columns.value.filter(mayHaveMeaning).slice(0, MOST_SAMPLED));
    const occasion = computed(() => {
      const size = Math.ceil(Math.log2(Math.min(table.recordCount.value, FEW_RECORDS)));
      const names = sampled.value.map(({ name }) => name);
      return this.#columns.value.length > 0 && JSON.stringify([context.shown.isComplete.value, size, names]);
    });

    const sample = async (signal: AbortSignal) => {
      const columns = sampled.value;
      const paths = columns.map(({ path }) => path);
      const cells = await sampleCells(context.engine, { ...table.records, first: table.headerRows.value }, paths, {
        signal,
      });
      if (!signal.aborted) this.#samples.value = new Map(columns.map(({ name }, at) => [name, cells[at] ?? []]));
    };
    // The rows are read in the same way, and tell of any failure. A file that has grown may be readable again.
    const sampleUntilRead = async (signal: AbortSignal): Promise<void> => {
      const count = table.recordCount.value;
      const hasFailed = await sample(signal).then(
        () => false,
        () => true,
      );
      if (signal.aborted) return;
      this.hasLooked.value = true;
      if (hasFailed) await until(() => table.recordCount.value > count, signal).then(() => sampleUntilRead(signal));
    };
    const stop = effect(() => {
      const controller = new AbortController();
      if (occasion.value) untracked(() => sampleUntilRead(controller.signal)).catch(context.page.toastError);
      return () => controller.abort();
    });
    closing.addEventListener('abort', stop);
  }
}
