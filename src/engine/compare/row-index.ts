import { countUpTo } from '../../common/count-up-to.ts';
import { type Source, type Span, sliceSource } from '../source/source.ts';
import { both, type CompareJob } from './job.ts';
import type { Page } from './part.ts';
import type { ComparisonRow } from './shared/types.ts';

/** A page, with the place of its steps among all that were stored. */
interface StoredPage extends Omit<Page, 'steps'> {
  readonly span: Span;
  readonly changesBefore: number;
}

/** Finds the rows of a comparison. Only those of large containers are kept; the others are made from their steps. */
export class RowIndex {
  count = 0;
  readonly #firstRows: number[] = [];
  readonly #items: (ComparisonRow | StoredPage)[] = [];

  add(item: ComparisonRow | StoredPage): void {
    this.#firstRows.push(this.count);
    this.#items.push(item);
    this.count += 'is' in item ? 1 : item.rowCount;
  }

  async read({ engine, documents }: CompareJob, steps: Source, from: number, to: number, signal?: AbortSignal) {
    const sources = both((side) => documents[side].source);
    const first = Math.max(0, countUpTo(this.#firstRows, from) - 1);
    const items = from < Math.min(to, this.count) ? this.#items.slice(first, countUpTo(this.#firstRows, to - 1)) : [];
    const reads = items.map((item, position) => {
      if ('is' in item) return [item];
      const { frame, oldIndex, changesBefore, span } = item;
      const firstRow = this.#firstRows[first + position] as number;
      const wanted = { from: Math.max(0, from - firstRow), to: to - firstRow };
      const request = { frame, sources, oldIndex, changesBefore, steps: sliceSource(steps, span), ...wanted };
      return engine.call('readComparisonRows', request, { signal, priority: 'user-blocking' });
    });
    return (await Promise.all(reads)).flat();
  }
}
