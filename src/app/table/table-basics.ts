import type { ReadonlySignal } from '@preact/signals';
import type { Job } from '../../common/stoppable-job.ts';
import type { Column } from '../../engine/table/shared/types.ts';
import type { QueryBox } from '../query/query-box.ts';
import type { QueryRun } from '../query/query-run.ts';
import type { Search } from '../search/search.ts';
import type { Located } from '../selection/located-node.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { Spelling } from '../settings/spelling.ts';
import type { Choices, Tables } from './tables.ts';

export interface TableContext extends ViewContext {
  readonly tables: Tables;
  readonly spelling: Spelling;
  readonly query: QueryBox & { readonly run: QueryRun };
  readonly search: Search;
}

/** What the parts of a table's state know of the whole. */
export interface TableBasics extends Choices {
  readonly context: TableContext;
  readonly records: Located;
  readonly fields: ReadonlySignal<{ readonly columns: readonly Column[] }>;
  readonly headerRows: ReadonlySignal<number>;
  readonly recordCount: ReadonlySignal<number>;
  readonly rowsJob: Job;
  /** Aborts when the table is closed. */
  readonly closing: AbortSignal;
}
